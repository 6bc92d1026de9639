import type { Bounds, Vec3 } from './types.ts';

export const emptyBounds = (): Bounds => ({
  min: [Infinity, Infinity, Infinity],
  max: [-Infinity, -Infinity, -Infinity],
});

export const centreOf = ({ min, max }: Bounds): Vec3 => min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
export const sizeOf = ({ min, max }: Bounds): Vec3 => min.map((low, axis) => max[axis] - low) as Vec3;
export const diagonalOf = (bounds: Bounds): number => Math.hypot(...sizeOf(bounds));

export function shiftedBounds({ min, max }: Bounds, origin: Vec3): Bounds {
  const shift = (point: Vec3): Vec3 => point.map((value, axis) => value - origin[axis]) as Vec3;
  return { min: shift(min), max: shift(max) };
}

export function growBounds(bounds: Bounds, other: Bounds): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    bounds.min[axis] = Math.min(bounds.min[axis], other.min[axis]);
    bounds.max[axis] = Math.max(bounds.max[axis], other.max[axis]);
  }
  return bounds;
}

export const boundsAround = (boxes: readonly Bounds[]): Bounds => boxes.reduce(growBounds, emptyBounds());

export const widened = ({ min, max }: Bounds, margin: number): Bounds => ({
  min: min.map((low) => low - margin) as Vec3,
  max: max.map((high) => high + margin) as Vec3,
});

const atMost = (a: Vec3, b: Vec3): boolean => a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2];
export const contains = (outer: Bounds, inner: Bounds): boolean =>
  atMost(outer.min, inner.min) && atMost(inner.max, outer.max);
export const overlaps = (a: Bounds, b: Bounds): boolean => atMost(a.min, b.max) && atMost(b.min, a.max);

export const cornersOf = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, corner) => min.map((low, axis) => (corner & (1 << axis) ? max[axis] : low)) as Vec3);

/** Not finite if any position is not. */
export function boundsOfPositions(positions: Float32Array): Bounds {
  const bounds = emptyBounds();
  for (let axis = 0; axis < 3; axis++) {
    let [min, max] = [Infinity, -Infinity];
    for (let index = axis; index < positions.length; index += 3) {
      min = Math.min(min, positions[index]);
      max = Math.max(max, positions[index]);
    }
    bounds.min[axis] = min;
    bounds.max[axis] = max;
  }
  return bounds;
}

/** The box around a transformed box. */
export function transformBounds({ min, max }: Bounds, matrix: ArrayLike<number>): Bounds {
  const bounds: Bounds = { min: [matrix[12], matrix[13], matrix[14]], max: [matrix[12], matrix[13], matrix[14]] };
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const entry = matrix[column * 4 + row];
      bounds.min[row] += Math.min(entry * min[column], entry * max[column]);
      bounds.max[row] += Math.max(entry * min[column], entry * max[column]);
    }
  }
  return bounds;
}

/** A box further from the origin than this many of its diagonals loses visible precision in f32. */
const farDiagonals = 16;

/** The box's centre if it lies too far out for f32 arithmetic, else undefined. */
export function farCentreOf(bounds: Bounds, diagonals = farDiagonals): Vec3 | undefined {
  const centre = centreOf(bounds);
  return Math.hypot(...centre) > diagonals * diagonalOf(bounds) ? centre : undefined;
}
