import type { OcclusionSettings } from './types.ts';

type Preset = Readonly<Partial<OcclusionSettings>>;

const horizon = {
  method: 'horizon',
  rotation: 'lattice',
  blur: 'bilateral',
  blurKernel: 'auto',
  resolution: 'auto',
  blurRadius: 0,
} as const;

/**
 * Single-frame settings without a radius; `npm run bench:fit` fits their power and thickness.
 * All name the same settings, so one replaces another in `configure`.
 */
export const presets: Readonly<Record<'fast' | 'balanced' | 'quality', Preset>> = {
  fast: { ...horizon, samples: 6, power: 1, thickness: 0.36 },
  balanced: { ...horizon, samples: 24, power: 1, thickness: 0.36 },
  quality: { ...horizon, samples: 108, power: 1, thickness: 0.35 },
};
