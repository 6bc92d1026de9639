/** Things that stand on the atrium's floor, in metres. */

import { mat4d } from 'wgpu-matrix';
import type { Vec3 } from '../types.ts';
import type { AtriumParts } from './atriumMaterials.ts';
import { curve, placed, type MeshBuilder, type Placement } from './meshBuilder.ts';
import { hash } from './noise.ts';

/** Each goes up the outside, over the lip and back down within. */
const vaseOutlines = {
  amphora: [
    0.17, 0, 0.16, 0.05, 0.13, 0.1, 0.24, 0.32, 0.34, 0.62, 0.3, 0.83, 0.13, 0.97, 0.11, 1.1, 0.18, 1.2, 0.14, 1.21,
    0.08, 1.08, 0, 0.9,
  ],
  jar: [0.16, 0, 0.28, 0.13, 0.36, 0.36, 0.31, 0.56, 0.18, 0.66, 0.21, 0.73, 0.16, 0.73, 0.14, 0.62, 0, 0.3],
  planter: [0.27, 0, 0.25, 0.06, 0.34, 0.24, 0.4, 0.52, 0.41, 0.58, 0.46, 0.62, 0.44, 0.68, 0.37, 0.66, 0.35, 0.56],
};

export function vase(builder: MeshBuilder, at: Placement, shape: keyof typeof vaseOutlines): void {
  builder.lathe(at, 24, curve(3, vaseOutlines[shape]));
}

export function orangeTree(parts: AtriumParts, at: Placement, seed: number): void {
  vase(parts.terracotta, at, 'planter');
  parts.timber.lathe(at, 10, curve(1, [0.37, 0.57, 0.06, 0.6]), curve(1, [0.06, 0.58, 0.04, 0.8, 0.035, 1.7]));
  const inCrown = (index: number, depth: number): Vec3 => {
    const [up, around] = [2 * hash(index, 0, seed) - 1, 2 * Math.PI * hash(index, 1, seed)];
    const level = Math.sqrt(1 - up * up);
    const radius = 0.6 * depth * (1 + 0.13 * Math.sin(3 * around + seed) * Math.cos(5 * up) * level);
    return [radius * level * Math.cos(around), 1.8 + 0.92 * radius * up, radius * level * Math.sin(around)];
  };
  for (let leaf = 0; leaf < 1100; leaf++) {
    const stalk = placed(inCrown(leaf, 0.55 + 0.45 * Math.sqrt(hash(leaf, 2, seed))), 7 * hash(leaf, 3, seed), at);
    const tilted = mat4d.rotateZ(mat4d.rotateX(stalk, 1.4 * hash(leaf, 4, seed) - 0.2), hash(leaf, 5, seed) - 0.5);
    parts.leaves.quad(tilted, [0, 0, -0.08], [-0.042, 0.012, 0], [0, 0, 0.1], [0.042, 0.012, 0]);
  }
  const orange = curve(1, [0, -0.045, 0.034, -0.03, 0.046, 0, 0.034, 0.03, 0, 0.045]);
  for (let fruit = 0; fruit < 22; fruit++) parts.oranges.lathe(placed(inCrown(5000 + fruit, 1.02), 0, at), 8, orange);
}

export function fountain({ carved, water }: AtriumParts, at: Placement): void {
  const step = [curve(1, [1.62, 0, 1.62, 0.1]), curve(1, [1.62, 0.1, 1.2, 0.1])];
  const basin = curve(
    2,
    [1.36, 0.1, 1.34, 0.16, 1.27, 0.2, 1.3, 0.38, 1.4, 0.45, 1.39, 0.53, 1.2, 0.54, 1.16, 0.48, 1.15, 0.3],
  );
  carved.lathe(at, 48, ...step, basin);
  const stem = [0.34, 0.3, 0.3, 0.5, 0.15, 0.6, 0.21, 0.82, 0.12, 1.08, 0.17, 1.18];
  const bowl = [0.5, 1.28, 0.68, 1.44, 0.73, 1.5, 0.66, 1.52, 0.6, 1.44];
  const finial = [0.13, 1.44, 0.06, 1.6, 0.13, 1.78, 0.09, 1.93, 0, 2.04];
  carved.lathe(at, 28, curve(3, [...stem, ...bowl]), curve(3, finial));
  water.lathe(at, 32, curve(1, [1.18, 0.44, 0, 0.44]), curve(1, [0.64, 1.47, 0, 1.47]));
}
