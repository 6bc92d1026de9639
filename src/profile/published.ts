import type { OcclusionSettings } from '../index.ts';

/** The estimator of McGuire et al. 2011, with σ = 1, k = 1 and β = 0.0001. */
const formula = {
  method: 'alchemy',
  falloff: 'step',
  intensity: 1,
  contrast: 1,
  bias: 0,
  distanceBias: 0.0001,
} as const;

/**
 * Alchemy as published, with the paper's 12 samples, and the spiral and rotation of McGuire et al. 2012.
 * It is not one of the library's presets, whose keys programs iterate.
 */
export const asPublished: Partial<OcclusionSettings> = {
  ...formula,
  samples: 12,
  pattern: 'spiral',
  rotation: 'xor',
  blur: 'bilateral',
  resolution: 'full',
};

export const aboutPublished =
  "This is Alchemy as published. The paper's term ends abruptly at the radius and grows without bound in a crease, " +
  'so expect harder, darker shade and more noise.';

export function hasPublishedFormula(settings: OcclusionSettings): boolean {
  return Object.entries(formula).every(([name, value]) => Reflect.get(settings, name) === value);
}
