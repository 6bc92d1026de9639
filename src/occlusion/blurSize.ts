import { constants } from '../../wgsl/occlusion/blur/taps.wesl';
import type { Grid } from './grid.ts';
import type { OcclusionSettings } from './types.ts';

/** To each side: the most that workgroup memory holds. */
const mostTaps = constants.MOST_TAPS;

/** The reach that follows the picture, for each pixel of the side of a square of its area. It is 10 pixels at 1080p. */
const reachPerSide = 1 / 144;
/** Cells. A narrower blur leaves noise at any size, and a wider one than the noise needs takes detail. */
const leastReach = (samples: number): number => (samples > 64 ? 3 : 4);

/** `blurReach` and `blurStep` of frame.wesl. */
type BlurSize = Record<'blurReach' | 'blurStep', number>;

/** For a `blurRadius` that the caller set. The 4×4 tile cancels only if taps meet all its columns, as odd steps do. */
function chosenSize({ blurRadius, rotation }: OcclusionSettings, stride: number): BlurSize {
  const cells = Math.ceil(blurRadius / stride);
  const blurStep = Math.ceil(cells / mostTaps) | Number(rotation === 'tile');
  return { blurStep, blurReach: cells / blurStep };
}

/** The taps to each side that the shader is compiled for. They do not depend on the picture's size. */
export function blurTaps(settings: OcclusionSettings, stride: number): number {
  if (settings.blurRadius) return Math.ceil(chosenSize(settings, stride).blurReach);
  // Enough to leave no gaps at 1080p.
  return stride > 1 ? 5 : mostTaps;
}

export function blurConstants(settings: OcclusionSettings, { stride, shownSize: [width, height] }: Grid): BlurSize {
  if (settings.blurRadius) return chosenSize(settings, stride);
  const taps = blurTaps(settings, stride);
  const cells = Math.max((Math.sqrt(width * height) * reachPerSide) / stride, leastReach(settings.samples));
  // The taps spread out only once they would fall well short: gaps between them leave a fine grain.
  const blurStep = settings.rotation === 'tile' ? 1 : Math.max(Math.floor((cells + 1) / taps), 1);
  return { blurStep, blurReach: Math.min(cells / blurStep, taps) };
}
