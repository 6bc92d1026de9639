import type { Bounds, Vec3 } from '../scene/types.ts';

export function emptyBox(): Bounds {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

export function isEmptyBox({ min, max }: Bounds): boolean {
  return !(min[0] <= max[0]);
}

export function boxDiagonal({ min, max }: Bounds): number {
  return Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
}

export function growBox(box: Bounds, other: Bounds): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    if (other.min[axis] < box.min[axis]) box.min[axis] = other.min[axis];
    if (other.max[axis] > box.max[axis]) box.max[axis] = other.max[axis];
  }
  return box;
}

/** The box around `box` after the affine matrix that begins at `start`. */
export function transformBox(box: Bounds, matrix: ArrayLike<number>, start = 0): Bounds {
  if (isEmptyBox(box)) return emptyBox();
  const min: Vec3 = [matrix[start + 12], matrix[start + 13], matrix[start + 14]];
  const max: Vec3 = [...min];
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const factor = matrix[start + 4 * column + row];
      min[row] += factor * (factor < 0 ? box.max : box.min)[column];
      max[row] += factor * (factor < 0 ? box.min : box.max)[column];
    }
  }
  return { min, max };
}

/** A test for whether a box may reach into the frustum of a world-to-clip matrix. */
export function frustumTest(matrix: ArrayLike<number>): (box: Bounds) => boolean {
  const plane = (row: number, sign: number, w = 1): number[] =>
    [0, 4, 8, 12].map((column) => w * matrix[column + 3] + sign * matrix[column + row]);
  const planes = [plane(0, 1), plane(0, -1), plane(1, 1), plane(1, -1), plane(2, 1, 0), plane(2, -1)];
  return ({ min, max }) =>
    planes.every((p) => {
      return (
        p[0] * (p[0] > 0 ? max : min)[0] + p[1] * (p[1] > 0 ? max : min)[1] + p[2] * (p[2] > 0 ? max : min)[2] + p[3] >=
        0
      );
    });
}
