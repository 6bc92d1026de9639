import type { Bounds } from '../../scene/types.ts';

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
