/** Both over the pixels that are not sky. */
export interface ErrorFigures {
  /** RMSE of visibility. */
  visibility: number;
  /** RMSE over rgb divided by the truth's RMS, so black scores 1. Absent without bounce on either side. */
  bounce?: number;
}

/** Four floats a pixel, top row first, as `readTexture` gives them. */
export interface LightImages {
  /** In `.r`. */
  visibility: Float32Array;
  /** In `.rgb`. */
  bounce?: Float32Array;
}

export interface Truth extends LightImages {
  /** One a pixel: 1 on a surface, 0 on sky. */
  covered: Uint8Array;
}

/** Sums of squares over the covered pixels, in the first `channels` channels. */
function squares(
  estimate: Float32Array,
  truth: Float32Array,
  covered: Uint8Array,
  channels: number,
): { error: number; truth: number; count: number } {
  if (estimate.length !== truth.length) throw new Error('The estimate and the truth differ in size.');
  const sums = { error: 0, truth: 0, count: 0 };
  for (let pixel = 0; pixel < covered.length; pixel++) {
    if (!covered[pixel]) continue;
    for (let index = 4 * pixel; index < 4 * pixel + channels; index++) {
      sums.error += (estimate[index] - truth[index]) ** 2;
      sums.truth += truth[index] ** 2;
      sums.count++;
    }
  }
  return sums;
}

/** Without an estimate, the error of leaving everything open. Bounce has no figure where the truth is all black. */
export function measureErrors(estimate: LightImages | undefined, truth: Truth): ErrorFigures {
  const estimated = estimate?.visibility ?? new Float32Array(truth.visibility.length).fill(1);
  const open = squares(estimated, truth.visibility, truth.covered, 1);
  const visibility = Math.sqrt(open.error / Math.max(open.count, 1));
  if (!estimate?.bounce || !truth.bounce) return { visibility };
  const light = squares(estimate.bounce, truth.bounce, truth.covered, 3);
  return light.truth > 0 ? { visibility, bounce: Math.sqrt(light.error / light.truth) } : { visibility };
}

/** The mean of each figure over the cases that have it. */
export function meanErrors(cases: readonly ErrorFigures[]): ErrorFigures {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const bounces = cases.flatMap(({ bounce }) => bounce ?? []);
  return {
    visibility: mean(cases.map(({ visibility }) => visibility)),
    ...(bounces.length && { bounce: mean(bounces) }),
  };
}

/** `texels` without `margin` pixels on every side; `width` includes the margins. */
export function withoutMargin(texels: Float32Array, width: number, margin: number): Float32Array {
  if (margin === 0) return texels;
  const rowLength = 4 * (width - 2 * margin);
  const rows = texels.length / (4 * width) - 2 * margin;
  const inner = new Float32Array(rowLength * rows);
  for (let row = 0; row < rows; row++) {
    const start = 4 * ((row + margin) * width + margin);
    inner.set(texels.subarray(start, start + rowLength), row * rowLength);
  }
  return inner;
}
