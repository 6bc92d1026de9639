import type { OcclusionSettings } from './types.ts';

type Preset = Readonly<Partial<OcclusionSettings>>;

const horizon = { method: 'horizon', rotation: 'lattice', blur: 'bilateral', blurKernel: 'auto' } as const;

/**
 * Single-frame settings without a radius; bench/fit.ts fits their power and thickness.
 * All name the same settings, so one replaces another in `configure`.
 */
export const presets: Readonly<Record<'fast' | 'balanced' | 'quality', Preset>> = {
  fast: { ...horizon, samples: 10, resolution: 'half', blurRadius: 6, power: 1.08, thickness: 0.36 },
  balanced: { ...horizon, samples: 14, resolution: 'full', blurRadius: 4, power: 1.03, thickness: 0.36 },
  quality: { ...horizon, samples: 44, resolution: 'full', blurRadius: 3, power: 1, thickness: 0.35 },
};
