/** Parts of a facade, in metres. Each runs along x and faces +z. */

import type { AtriumParts } from './atriumMaterials.ts';
import { curve, placed, type Placement, type Point2 } from './meshBuilder.ts';

/** A Tuscan column. Its plinth and abacus are squares of half-width `half`. */
export function column({ carved }: AtriumParts, at: Placement, height: number, half: number): void {
  const scaled = (y: number, outline: Point2[]): Point2[] => outline.map(([r, h]) => [r * half, y + h * half]);
  const large = half > 0.2;
  const steps = large ? 2 : 1;
  const base = curve(steps, [0.85, 0.5, 0.97, 0.63, 0.86, 0.78, 0.8, 0.85, 0.85, 0.95, 0.74, 1.06, 0.69, 1.25]);
  const capital = curve(
    steps,
    [0.57, -1.25, 0.67, -1.16, 0.58, -1.06, 0.59, -0.8, 0.8, -0.62, 0.93, -0.42, 0.9, -0.34],
  );
  const shaft = curve(steps, [0.69 * half, 1.25 * half, 0.68 * half, 0.4 * height, 0.57 * half, height - 1.25 * half]);
  carved.box(at, [-half, 0, -half], [half, 0.5 * half, half]);
  carved.lathe(at, large ? 20 : 10, scaled(0, base), shaft, scaled(height, capital));
  carved.box(at, [-half, height - 0.34 * half, -half], [half, height, half]);
}

export interface Arch {
  /** From column to column. */
  width: number;
  radius: number;
  /** Height of the wall above the springing line. */
  top: number;
  halfDepth: number;
  /** Odd, so that one is the keystone. */
  stones: number;
}

/** A ring of wedge stones, centred on the springing line, that stands a little proud of its wall. */
export function archRing({ carved }: AtriumParts, at: Placement, { radius, halfDepth, stones }: Arch): void {
  for (let stone = 0; stone < stones; stone++) {
    const isKey = 2 * stone + 1 === stones;
    const [from, to] = [(Math.PI * stone) / stones, (Math.PI * (stone + 1)) / stones];
    const [inner, outer] = isKey ? [0.96 * radius, 1.33 * radius] : [radius, (stone % 2 ? 1.24 : 1.19) * radius];
    const polar = (distance: number, angle: number): Point2 => [distance * Math.cos(angle), distance * Math.sin(angle)];
    const depth = halfDepth + radius * (isKey ? 0.1 : 0.03 + 0.025 * (stone % 2));
    carved.prism(at, [polar(inner, from), polar(outer, from), polar(outer, to), polar(inner, to)], -depth, depth);
  }
}

/** One bay of wall, carried on a round arch. */
export function arch(parts: AtriumParts, at: Placement, shape: Arch): void {
  const { width, top, halfDepth: z, stones } = shape;
  archRing(parts, at, shape);
  const opening = Array.from({ length: stones + 1 }, (_, step): Point2 => {
    const angle = (Math.PI * step) / stones;
    return [-1.02 * shape.radius * Math.cos(angle), 1.02 * shape.radius * Math.sin(angle)];
  });
  const edge: Point2[] = [[-width / 2, 0], ...opening, [width / 2, 0]];
  edge.slice(1).forEach(([x1, y1], index) => {
    const [x0, y0] = edge[index];
    parts.masonry.quad(at, [x0, y0, z], [x1, y1, z], [x1, top, z], [x0, top, z]);
    parts.masonry.quad(at, [x1, y1, -z], [x0, y0, -z], [x0, top, -z], [x1, top, -z]);
    parts.masonry.quad(at, [x0, y0, -z], [x1, y1, -z], [x1, y1, z], [x0, y0, z]);
  });
}

/** A stepped ledge on small brackets, whose top is at y = 0. It is mitred for the courtyard's inside corners. */
export function cornice({ carved }: AtriumParts, at: Placement, length: number, wallFace: number): void {
  const outline = [0, -0.46, 0.05, -0.46, 0.05, -0.2, 0.24, -0.2, 0.24, -0.12, 0.33, -0.04, 0.33, 0, -2 * wallFace, 0];
  for (let index = 0; index + 2 < outline.length; index += 2) {
    const [z0, y0, z1, y1] = outline.slice(index, index + 4).map((value, k) => (k % 2 ? value : value + wallFace));
    const [x0, x1] = [length / 2 - z0, length / 2 - z1];
    carved.quad(at, [-x0, y0, z0], [x0, y0, z0], [x1, y1, z1], [-x1, y1, z1]);
  }
  for (let x = 0.75 - length / 2; x < length / 2 - 0.7; x += 0.375) {
    carved.box(at, [x - 0.07, -0.35, wallFace], [x + 0.07, -0.2, wallFace + 0.19]);
  }
}

export const railHeight = 0.92;

export function balustrade({ carved }: AtriumParts, at: Placement, width: number): void {
  const baluster = curve(1, [0.06, 0.1, 0.035, 0.17, 0.075, 0.3, 0.06, 0.42, 0.03, 0.64, 0.035, 0.74, 0.06, 0.82]);
  carved.box(at, [-width / 2, 0, -0.1], [width / 2, 0.1, 0.1]);
  carved.box(at, [-width / 2, 0.82, -0.11], [width / 2, railHeight, 0.11]);
  for (let index = -2; index <= 2; index++) carved.lathe(placed([0.23 * index, 0, 0], 0, at), 6, baluster);
}

/** A panelled double door in an arched frame, against a wall at z = 0. */
export function doorway(parts: AtriumParts, at: Placement): void {
  const [radius, height] = [0.8, 2.2];
  archRing(parts, placed([0, height, 0], 0, at), { width: 0, radius, top: 0, halfDepth: 0.12, stones: 9 });
  parts.timber.sheet(at, 12, 1, (u, v) => [
    -radius * Math.cos(Math.PI * u),
    v * (height + radius * Math.sin(Math.PI * u)),
    0.03,
  ]);
  for (const side of [-1, 1]) {
    parts.carved.box(at, [side * 0.89 - 0.09, 0, 0], [side * 0.89 + 0.09, height, 0.15]);
    for (const y of [0.2, 0.88, 1.56])
      parts.timber.box(at, [side * 0.39 - 0.28, y, 0], [side * 0.39 + 0.28, y + 0.54, 0.07]);
  }
}

/** A tiled roof that rises away from the courtyard, from eaves at y = 0, and is cut to meet its neighbours. */
export function roof(
  { terracotta, timber }: AtriumParts,
  at: Placement,
  length: number,
  eaves: number,
  depth: number,
): void {
  const [rise, ridges] = [1.1, Math.round((length + 2 * depth) / 0.4)];
  const [inner, outer] = [length / 2 - eaves, length / 2 + depth];
  terracotta.sheet(at, 4 * ridges, 1, (u, v) => {
    const x = (2 * u - 1) * outer;
    const z = Math.min(eaves, length / 2 - Math.abs(x)) * (1 - v) - (depth + 1e-3) * v;
    return [x, 0.1 + (rise * (eaves - z)) / (eaves + depth) + 0.045 * Math.cos(2 * Math.PI * ridges * u), z];
  });
  timber.quad(at, [-inner, 0, eaves], [inner, 0, eaves], [inner, 0.15, eaves], [-inner, 0.15, eaves]);
  timber.quad(at, [-outer, 0, -depth], [outer, 0, -depth], [inner, 0, eaves], [-inner, 0, eaves]);
}
