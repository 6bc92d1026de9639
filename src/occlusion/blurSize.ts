import { constants } from '../../wgsl/occlusion/blur/taps.wesl';
import type { Grid } from './grid.ts';
import type { OcclusionSettings } from './types.ts';

/** To each side: the most that workgroup memory holds. */
const mostTaps = constants.MOST_TAPS;

/** The reach that follows the picture, for each pixel of the side of a square of its area. It is 10 pixels at 1080p. */
const reachPerSide = 1 / 144;
/** Cells. A narrower blur leaves noise at any size, and a wider one than the noise needs takes detail. */
const leastReach = { usual: 4, quiet: 3 };
/** Above this many, the estimate is quiet. */
const quietSamples = 64;
/** To each side at a reduced resolution: enough to leave no gaps at 1080p. */
const reducedTaps = 5;

/** Pixels. Bounce is noisier than visibility, and has less detail to lose. */
const leastBounceReach = 8;

/** The members of these names in frame.wesl. */
type BlurSize = Record<'blurReach' | 'bounceReach' | 'blurStep', number>;

/** The 4×4 tile cancels only if taps meet all its columns, as odd steps do. */
const stepFor = ({ rotation }: OcclusionSettings, step: number): number => step | Number(rotation === 'tile');

/** For a `blurRadius` that the caller set. */
function chosenSize(settings: OcclusionSettings, stride: number): BlurSize {
  const cells = Math.ceil(settings.blurRadius / stride);
  const blurStep = stepFor(settings, Math.ceil(cells / mostTaps));
  return { blurStep, blurReach: cells / blurStep, bounceReach: cells / blurStep };
}

/** The taps to each side that the shader is compiled for. They do not depend on the picture's size. */
export function blurTaps(settings: OcclusionSettings, stride: number): number {
  if (settings.blurRadius) return Math.ceil(chosenSize(settings, stride).blurReach);
  return stride > 1 ? reducedTaps : mostTaps;
}

export function blurConstants(settings: OcclusionSettings, { stride, shownSize: [width, height] }: Grid): BlurSize {
  if (settings.blurRadius) return chosenSize(settings, stride);
  const taps = blurTaps(settings, stride);
  const least = settings.samples > quietSamples ? leastReach.quiet : leastReach.usual;
  const cells = Math.max((Math.sqrt(width * height) * reachPerSide) / stride, least);
  // The taps spread out only once they would fall well short: gaps between them leave a fine grain.
  const blurStep = stepFor(settings, Math.max(Math.floor((cells + 1) / taps), 1));
  const reachOf = (wanted: number): number => Math.min(wanted / blurStep, taps);
  return { blurStep, blurReach: reachOf(cells), bounceReach: reachOf(Math.max(cells, leastBounceReach / stride)) };
}
