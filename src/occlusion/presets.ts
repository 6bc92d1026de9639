import type { OcclusionSettings } from './types.ts';

type Preset = Readonly<Partial<OcclusionSettings>>;

const horizon = { method: 'horizon', rotation: 'lattice', blur: 'bilateral', blurKernel: 'auto' } as const;

/**
 * Single-frame settings without a radius; bench/fit.ts fits their power and thickness.
 * All name the same settings, so one replaces another in `configure`.
 */
export const presets: Readonly<Record<'fast' | 'balanced' | 'quality', Preset>> = {
  fast: { ...horizon, samples: 9, resolution: 'half', blurRadius: 8, power: 1.26, thickness: 0.4 },
  balanced: { ...horizon, samples: 18, resolution: 'full', blurRadius: 5, power: 1.11, thickness: 0.36 },
  quality: { ...horizon, samples: 64, resolution: 'full', blurRadius: 3, power: 1.08, thickness: 0.32 },
};
