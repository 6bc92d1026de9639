import { diagonal, multiply, type Matrix } from './matrix.ts';
import type { OcclusionSettings } from './types.ts';

/** A depth range whose middle is within this share of it from the camera is centred, but for rounding. */
const centredRange = 1e-5;

/** What a projection matrix says about its camera. */
export interface Projection {
  /** View z per unit of distance: -1 for a right-handed camera, 1 for a left-handed one. */
  forward: number;
  /** The projection for points given as (view x, view y, distance). */
  matrix: Matrix;
  perspective: boolean;
  reversed: boolean;
  /** Scene units along the view axis. `far` can be infinite. */
  near: number;
  far: number;
}

export function readProjection(projection: Matrix, handedness: OcclusionSettings['handedness']): Projection {
  const [scaleX, skewY, , wFromX, skewX, scaleY, , wFromY, , , zScale, wScale, , , zShift, wShift] = projection;
  const perspective = wScale !== 0;
  if (scaleX === 0 || scaleY === 0 || zScale * wShift === zShift * wScale) {
    throw new Error(
      '`projection` is singular. Pass the matrix that made `depth`, with near and far apart and a non-zero size.',
    );
  }
  const strays = [skewY, wFromX, skewX, wFromY].some((value) => Math.abs(value) > 1e-6 * Math.abs(scaleY));
  if (strays || (perspective && wShift !== 0)) {
    throw new Error(
      '`projection` is not a column-major projection. Pass it untransposed, and without the view matrix multiplied in.',
    );
  }
  const viewZAt = (depth: number): number => (zShift - depth * wShift) / (depth * wScale - zScale);
  // An orthographic matrix has no sign of its own, but most of its range lies in front of the camera.
  // A range centred on the camera counts as right-handed.
  const middle = viewZAt(0.5) / Math.abs(viewZAt(1) - viewZAt(0));
  const leftHanded = handedness === 'auto' ? middle > centredRange : handedness === 'left';
  const forward = perspective ? Math.sign(wScale) : leftHanded ? 1 : -1;
  const reversed = (zScale * wShift - zShift * wScale) * forward < 0;
  const [near, far] = (reversed ? [1, 0] : [0, 1]).map((depth) => viewZAt(depth) * forward);
  const matrix = multiply(projection, diagonal(1, 1, forward));
  return { forward, matrix, perspective, reversed, near, far: far > near ? far : Infinity };
}
