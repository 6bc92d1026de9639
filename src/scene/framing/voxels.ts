import { sizeOf } from '../bounds.ts';
import { mirrors, posedPositions } from '../deform.ts';
import type { Subject } from '../subject.ts';
import { measureTriangle, surfaceInstances, triangleCount } from '../triangles.ts';
import type { Scene, Vec3 } from '../types.ts';

/** A coarse copy of the scene in which rays are cheap. Points and distances in it are measured in cells. */
export interface Voxels {
  /** Scene position of the grid's corner, and scene units a cell. */
  corner: Vec3;
  cellSize: number;
  size: Vec3;
  /** x fastest, then z, then y. Bit 2a is set if a face here looks along axis a, bit 2a + 1 if against it. */
  cells: Uint8Array;
  /** The sum of the one-sided faces' normals, each weighted by its area; and the area of all faces. */
  facing: Vec3;
  area: number;
}

/** A cell with a level face that looks up. */
export const floorBit = 1 << 6;
/** A cell with a triangle no more than a few cells across. Modellers spend those where people look. */
const detailBit = 1 << 7;
const mostCells = 600_000;
const longestSide = 160;
/** Beyond this, triangles smaller than a cell are thinned out. */
const mostTriangles = 300_000;
/** Keeps a heap of large overlapping triangles from taking seconds. */
const mostSamples = 6_000_000;
/** In cells, summed over the axes. A longer edge leaves the grid; past the second, f32 no longer resolves a cell. */
const longestEdge = 3 * longestSide + 3;
const longestHalvedEdge = 2 ** 23;
/** Samples a cell's width along a triangle; enough to leave no holes. */
const sampleDensity = 1.5;

export const cellAt = ({ cells, size }: Voxels, x: number, y: number, z: number): number =>
  x < 0 || y < 0 || z < 0 || x >= size[0] || y >= size[1] || z >= size[2]
    ? -1
    : cells[((y | 0) * size[2] + (z | 0)) * size[0] + (x | 0)];

export const toScene = ({ corner, cellSize }: Voxels, point: Vec3): Vec3 =>
  point.map((part, axis) => corner[axis] + part * cellSize) as Vec3;

/** The bits of the faces that look along (x, y, z), whose components count from `least`. */
function facingBits(x: number, y: number, z: number, least: number): number {
  return (
    (x > least ? 1 : x < -least ? 2 : 0) | (y > least ? 4 : y < -least ? 8 : 0) | (z > least ? 16 : z < -least ? 32 : 0)
  );
}

/** Marks the cells under one triangle of `p`, and returns how many samples that took. */
function stamp(voxels: Voxels, p: Float32Array, a: number, b: number, c: number): number {
  const { cells, size, facing } = voxels;
  const { ux, uy, uz, vx, vy, vz, nx, ny, nz, twiceArea: area } = measureTriangle(p, a, b, c);
  if (!(area > 0)) return 0;
  voxels.area += area;
  facing[0] += nx;
  facing[1] += ny;
  facing[2] += nz;
  const uSteps = Math.ceil(Math.sqrt(ux * ux + uy * uy + uz * uz) * sampleDensity);
  const vSteps = Math.ceil(Math.sqrt(vx * vx + vy * vy + vz * vz) * sampleDensity);
  const bits = facingBits(nx, ny, nz, 0.3 * area) | (ny > 0.97 * area ? floorBit : 0) | (area < 4 ? detailBit : 0);
  for (let i = 0; i <= uSteps; i++) {
    const u = i / uSteps;
    for (let j = 0, last = Math.ceil((1 - u) * vSteps); j <= last; j++) {
      const v = Math.min(j / vSteps, 1 - u);
      const x = p[a] + u * ux + v * vx;
      const y = p[a + 1] + u * uy + v * vy;
      const z = p[a + 2] + u * uz + v * vz;
      if (x < 0 || y < 0 || z < 0 || x >= size[0] || y >= size[1] || z >= size[2]) continue;
      cells[((y | 0) * size[2] + (z | 0)) * size[0] + (x | 0)] |= bits;
    }
  }
  return (uSteps * vSteps) / 2;
}

function missesGrid(size: Vec3, p: Float32Array, a: number, b: number, c: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (Math.max(p[a + axis], p[b + axis], p[c + axis]) < 0) return true;
    if (Math.min(p[a + axis], p[b + axis], p[c + axis]) >= size[axis]) return true;
  }
  return false;
}

/** A vast ground's triangle is halved again and again, and only its parts within the grid are marked. */
function stampWithin(voxels: Voxels, p: Float32Array, a: number, b: number, c: number): number {
  const longest = Math.max(edgeLength(p, a, b), edgeLength(p, b, c), edgeLength(p, c, a));
  if (longest <= longestEdge) return stamp(voxels, p, a, b, c);
  if (longest > longestHalvedEdge) return 0;
  if (edgeLength(p, a, b) < longest) return stampWithin(voxels, p, b, c, a);
  const corners = Float32Array.from({ length: 12 }, (_, at) =>
    at < 9 ? p[[a, b, c][Math.floor(at / 3)] + (at % 3)] : (p[a + at - 9] + p[b + at - 9]) / 2,
  );
  const half = (from: number, to: number): number =>
    missesGrid(voxels.size, corners, from, to, 6) ? 0 : stampWithin(voxels, corners, from, to, 6);
  return half(0, 9) + half(9, 3);
}

const edgeLength = (p: Float32Array, a: number, b: number): number =>
  Math.abs(p[a] - p[b]) + Math.abs(p[a + 1] - p[b + 1]) + Math.abs(p[a + 2] - p[b + 2]);

export function voxelize(scene: Scene, { bounds, pose: { instances } }: Subject): Voxels {
  const extent = sizeOf(bounds);
  const cellSize = Math.max(
    Math.max(...extent) / longestSide,
    Math.cbrt((extent[0] * extent[1] * extent[2]) / mostCells),
  );
  // The margin is uneven so that walls at round coordinates do not fall on the borders of cells.
  const corner = bounds.min.map((low) => low - 0.37 * cellSize) as Vec3;
  const size = extent.map((length) => Math.ceil(length / cellSize + 0.63)) as Vec3;
  const voxels: Voxels = {
    corner,
    cellSize,
    size,
    cells: new Uint8Array(size[0] * size[1] * size[2]),
    facing: [0, 0, 0],
    area: 0,
  };

  // Glass counts: it closes a room as a wall does.
  const surfaces = surfaceInstances(scene);
  const thinning = Math.ceil(triangleCount(scene, surfaces) / mostTriangles);
  let samples = 0;
  let small = 0;
  for (const index of surfaces) {
    const geometry = scene.geometries[scene.instances[index].geometry];
    const { indices } = geometry;
    const pose = instances[index];
    const matrix = pose.matrix.map((value, at) => (value - (at >= 12 ? (corner[at - 12] ?? 0) : 0)) / cellSize);
    const points = posedPositions(geometry, { ...pose, matrix });
    const facingBefore: Vec3 = [...voxels.facing];
    const [second, third] = mirrors(matrix) ? [2, 1] : [1, 2];
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at] * 3;
      const b = indices[at + second] * 3;
      const c = indices[at + third] * 3;
      if (missesGrid(size, points, a, b, c)) continue;
      if (edgeLength(points, a, b) <= 1 && edgeLength(points, a, c) <= 1 && small++ % thinning !== 0) continue;
      samples += stampWithin(voxels, points, a, b, c);
      if (samples > mostSamples) return voxels;
    }
    if (scene.materials[scene.instances[index].material].doubleSided) voxels.facing = facingBefore;
  }
  return voxels;
}

export interface Probe {
  distance: number;
  /** `back` means that the ray is inside something solid. */
  met: 'front' | 'back' | 'nothing';
  detailed: boolean;
}

/** `direction` has unit length. */
export function probe(voxels: Voxels, [x, y, z]: Vec3, [dx, dy, dz]: Vec3): Probe {
  for (let distance = 0; ; distance += 0.5) {
    const cell = cellAt(voxels, x + dx * distance, y + dy * distance, z + dz * distance);
    if (cell < 0) return { distance, met: 'nothing', detailed: false };
    if (cell === 0) continue;
    const met = cell & facingBits(-dx, -dy, -dz, 0.01) ? 'front' : 'back';
    return { distance, met, detailed: (cell & detailBit) !== 0 };
  }
}
