import { constants } from '../../wgsl/tracer/records.wesl';
import { remembered } from '../gpu/remembered.ts';
import { clearBox, growBox, nearestToZero, type Boxes } from './boxes.ts';
import { buildBvh } from './bvh.ts';
import { fitNodes, layOut, recordBytes, recordWords, type Records } from './records.ts';
import type { TracedMesh } from './types.ts';
import { inParts, type Work } from './work.ts';

type Arrays = Pick<TracedMesh, 'positions' | 'indices' | 'uvs' | 'colors'>;

/** A mesh's triangles and their hierarchy, whose root is the first record. */
export interface Hierarchy {
  records: Records;
  /** Those that are finite and have an area. */
  triangleCount: number;
  /** The record at which the vertex colours begin, or 0. */
  firstColors: number;
  /** What was taken from the positions, to keep f32 fine in a mesh that lies far out. `box` counts from it. */
  offset: number[];
  box: Boxes;
}

/** One for each set of arrays, for as long as the caller keeps them. */
export interface Geometry extends Arrays {
  hierarchy?: Hierarchy;
}

const noArray = {};
type ByArray<Value> = WeakMap<object, Value>;
const geometries: ByArray<ByArray<ByArray<ByArray<Geometry>>>> = new WeakMap();
const newMap = <Value>(): ByArray<Value> => new WeakMap();

export function geometryOf({ positions, indices, uvs, colors }: Arrays): Geometry {
  const byIndices = remembered(geometries, positions, newMap<ByArray<ByArray<Geometry>>>);
  const byUvs = remembered(byIndices, indices ?? noArray, newMap<ByArray<Geometry>>);
  const byColors = remembered(byUvs, uvs ?? noArray, newMap<Geometry>);
  return remembered(byColors, colors ?? noArray, () => ({ positions, indices, uvs, colors }));
}

const givenTriangles = ({ positions, indices }: Arrays): number => (indices?.length ?? positions.length / 3) / 3;

/** Before it is built, the least that it can take: a node has at most eight triangles under it. */
export function geometryBytes(geometry: Geometry): number {
  return geometry.hierarchy?.records.words.byteLength ?? Math.ceil(givenTriangles(geometry) * (7 / 6)) * recordBytes;
}

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

function toHalf(value: number): number {
  float[0] = value;
  const magnitude = Math.min(Math.max(((bits[0] & 0x7fffffff) + 0x1000 - (112 << 23)) >> 13, 0), 0x7bff);
  return ((bits[0] >>> 16) & 0x8000) | (magnitude < 0x400 ? 0 : magnitude);
}

/** See `unpackColor` in materials.wesl. */
function packColor(colors: Float32Array, channels: number, vertex: number): number {
  let packed = 0;
  for (let channel = 0; channel < 4; channel++) {
    const value = channel < channels ? colors[channels * vertex + channel] : 1;
    packed |= Math.round(255 * Math.sqrt(Math.min(Math.max(value, 0), 1))) << (8 * channel);
  }
  return packed;
}

/** `a`, `b` and `c` are where the corners begin. False where one is not finite, or too far out to be squared in f32. */
function hasArea(positions: Float32Array, a: number, b: number, c: number): boolean {
  let squaredArea = 0;
  for (let u = 0; u < 3; u++) {
    const v = (u + 1) % 3;
    const first = (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]);
    const across = first - (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
    squaredArea += across * across;
    if (!(Math.abs(positions[a + u]) + Math.abs(positions[b + u]) + Math.abs(positions[c + u]) < 1e18)) return false;
  }
  return squaredArea > 0;
}

/** `name` is the mesh's, for an error. */
export function* buildHierarchy(geometry: Geometry, name: string): Work<Hierarchy> {
  const { positions, indices, uvs, colors } = geometry;
  const vertexCount = positions.length / 3;
  const vertexOf = (corner: number): number => (indices ? indices[corner] : corner);
  const kept = new Uint32Array(givenTriangles(geometry));
  const boxes = new Float32Array(6 * kept.length);
  const whole = new Float32Array(6);
  clearBox(whole, 0);
  let triangleCount = 0;
  yield* inParts(0, kept.length, (start, end) => {
    for (let triangle = start; triangle < end; triangle++) {
      const a = 3 * vertexOf(3 * triangle);
      const b = 3 * vertexOf(3 * triangle + 1);
      const c = 3 * vertexOf(3 * triangle + 2);
      const last = Math.max(a, b, c) / 3;
      if (last >= vertexCount) {
        throw new RangeError(`\`${name}.indices\` holds ${last}, but \`positions\` has ${vertexCount} vertices.`);
      }
      if (!hasArea(positions, a, b, c)) continue;
      for (let axis = 0, at = 6 * triangleCount; axis < 3; axis++, at++) {
        boxes[at] = Math.min(positions[a + axis], positions[b + axis], positions[c + axis]);
        boxes[at + 3] = Math.max(positions[a + axis], positions[b + axis], positions[c + axis]);
      }
      growBox(whole, 0, boxes, 6 * triangleCount);
      kept[triangleCount++] = triangle;
    }
  });
  const offset = nearestToZero(whole);
  yield* inParts(0, triangleCount, (start, end) => {
    for (let at = 6 * start; at < 6 * end; at++) boxes[at] -= offset[at % 3];
  });

  const bvh = yield* buildBvh(boxes, kept.subarray(0, triangleCount), { leafSize: 2, depth: constants.MESH_DEPTH });
  const firstColors = colors ? bvh.children.length / 4 + triangleCount : 0;
  const layout = yield* layOut(bvh, 'triangles', Math.ceil(firstColors / 4));
  const { box } = yield* fitNodes(layout, boxes);
  const { words, floats } = layout.records;
  yield* inParts(0, triangleCount, (start, end) => {
    for (let item = start; item < end; item++) {
      const record = layout.itemRecords[item];
      const first = 3 * vertexOf(3 * kept[item]);
      for (let corner = 0, at = record * recordWords; corner < 3; corner++, at += 4) {
        const vertex = vertexOf(3 * kept[item] + corner);
        for (let axis = 0; axis < 3; axis++) {
          floats[at + axis] = positions[3 * vertex + axis] - (corner ? positions[first + axis] : offset[axis]);
        }
        if (uvs) words[at + 3] = toHalf(uvs[2 * vertex]) | (toHalf(uvs[2 * vertex + 1]) << 16);
        if (!colors) continue;
        const colorAt = (firstColors + (record >> 2)) * recordWords + 4 * corner + (record & 3);
        words[colorAt] = packColor(colors, colors.length / vertexCount, vertex);
      }
    }
  });
  return { records: layout.records, triangleCount, firstColors, offset, box };
}
