import type { OcclusionSettings } from './types.ts';

type Preset = Readonly<Partial<OcclusionSettings>>;

const horizon = { method: 'horizon', rotation: 'tile', blur: 'bilateral', blurKernel: 'auto' } as const;

/** Single-frame settings without a radius, fitted to ray-traced truth by bench/fit.ts. Each names the same settings. */
export const presets: Readonly<Record<'fast' | 'balanced' | 'quality', Preset>> = {
  fast: { ...horizon, samples: 12, resolution: 'half', blurRadius: 6 },
  balanced: { ...horizon, samples: 24, resolution: 'full', blurRadius: 3 },
  quality: { ...horizon, samples: 48, resolution: 'full', blurRadius: 3 },
};
