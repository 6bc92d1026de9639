import { constants } from '../../wgsl/gpu/maths.wesl';
import type { OcclusionSettings } from './types.ts';

/** Roberts' R2 sequence, so that any run of frames spreads evenly. */
const frameSteps = [constants.r2StepX, constants.r2StepY];
/** A mirrored pattern counts down from here. Textures are no larger on any device. */
const mirrorOrigin = 16384;
/** Cells by which a seed may shift the pattern: enough to be unrelated, and few enough for f32. */
const seedOffsets = 1024;

/** `patternCell` and `noiseShift` of frame.wesl. `age` counts frames since the history began. */
export function patternConstants(
  { seed, temporal, rotation }: OcclusionSettings,
  age: number,
): Record<'patternCell' | 'noiseShift', number[]> {
  const chosen = rotation === 'none' ? 0 : seed;
  // A lattice that is only shifted keeps the same waves of error, so successive seeds also mirror it.
  const mirrored = [chosen & 1, chosen & 2];
  const [x, y, turn, shift] = [2, 3, 5, 7].map((prime) => (chosen * Math.sqrt(prime)) % 1);
  const origin = [x, y].map((share, axis) => Math.floor(share * seedOffsets) + (mirrored[axis] ? mirrorOrigin : 0));
  return {
    patternCell: [...mirrored.map((is) => (is ? -1 : 1)), ...origin],
    noiseShift: [turn, shift].map((start, axis) => (start + (temporal ? age * frameSteps[axis] : 0)) % 1),
  };
}
