/** The little 4×4 algebra that the library needs, column-major and in doubles, so that it ships without a dependency. */

export type Matrix = readonly number[];

export function diagonal(x: number, y: number, z: number): Matrix {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

export const identity = diagonal(1, 1, 1);

export function multiply(...factors: Matrix[]): Matrix {
  return factors.reduce((a, b) =>
    a.map((_, i) => [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + (i % 4)] * b[i - (i % 4) + k], 0)),
  );
}

/** The inverse transpose of the upper 3×3, as three columns; not finite if that is singular. */
export function normalMatrix(m: Matrix): number[] {
  const at = (column: number, row: number): number => m[4 * (column % 3) + (row % 3)];
  const cofactor = (c: number, r: number): number =>
    at(c + 1, r + 1) * at(c + 2, r + 2) - at(c + 1, r + 2) * at(c + 2, r + 1);
  const determinant = m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2);
  return [0, 1, 2].flatMap((column) => [0, 1, 2].map((row) => cofactor(column, row) / determinant));
}

export function invertAffine(m: Matrix): Matrix {
  const n = normalMatrix(m);
  const linear = [0, 1, 2].flatMap((column) => [n[column], n[3 + column], n[6 + column], 0]);
  const shift = [0, 3, 6].map((row) => -(n[row] * m[12] + n[row + 1] * m[13] + n[row + 2] * m[14]));
  return [...linear, ...shift, 1];
}
