import type { Geometry } from '../types.ts';
import { invalid } from './json.ts';

const modes = { points: 0, lines: 1, lineLoop: 2, lineStrip: 3, triangles: 4, triangleStrip: 5, triangleFan: 6 };

export const cornersOf = { 'point-list': 1, 'line-list': 2, 'triangle-list': 3 } as const;

export function topologyOf(mode = modes.triangles): Geometry['topology'] {
  if (!Object.values(modes).includes(mode)) throw invalid(`a primitive has the unknown mode ${mode}`);
  return mode === modes.points ? 'point-list' : mode < modes.triangles ? 'line-list' : 'triangle-list';
}

/** How many points, lines or triangles `count` indices make. */
export function elementCount(count: number, mode = modes.triangles): number {
  const corners = cornersOf[topologyOf(mode)];
  if (count < corners) return 0;
  if (mode === modes.lines || mode === modes.triangles) return Math.floor(count / corners);
  return mode === modes.lineLoop ? count : count - corners + 1;
}

/** Turns strips, fans and loops into lists, and drops an unfinished last element. */
export function unrollIndices(indices: Uint32Array, mode = modes.triangles): Uint32Array {
  const count = elementCount(indices.length, mode);
  const corners = cornersOf[topologyOf(mode)];
  if ([modes.points, modes.lines, modes.triangles].includes(mode)) return indices.subarray(0, count * corners);
  const list = new Uint32Array(count * corners);
  for (let element = 0, out = 0; element < count; element++) {
    if (corners === 2) {
      list[out++] = indices[element];
      list[out++] = indices[(element + 1) % indices.length];
    } else if (mode === modes.triangleFan) {
      list[out++] = indices[element + 1];
      list[out++] = indices[element + 2];
      list[out++] = indices[0];
    } else {
      const odd = element % 2;
      list[out++] = indices[element];
      list[out++] = indices[element + 1 + odd];
      list[out++] = indices[element + 2 - odd];
    }
  }
  return list;
}

/** Leaves out every element with a corner whose position is NaN or infinite. */
export function withoutBrokenElements(indices: Uint32Array, corners: number, positions: Float32Array): Uint32Array {
  const kept = new Uint32Array(indices.length);
  let length = 0;
  for (let start = 0; start < indices.length; start += corners) {
    let sum = 0;
    for (let corner = 0; corner < corners; corner++) {
      const vertex = (kept[length + corner] = indices[start + corner]) * 3;
      sum += positions[vertex] + positions[vertex + 1] + positions[vertex + 2];
    }
    if (Number.isFinite(sum)) length += corners;
  }
  return kept.slice(0, length);
}

/**
 * Renumbers the indices to cover only the vertices that they use, and lists those in `used`. Without this, primitives
 * that share one large vertex array would each carry all of it, and all of its bounds.
 */
export function compactIndices(
  indices: Uint32Array,
  vertexCount: number,
): { indices: Uint32Array; used?: Uint32Array } {
  let [lowest, highest] = [vertexCount, 0];
  for (let index = 0; index < indices.length; index++) {
    lowest = Math.min(lowest, indices[index]);
    highest = Math.max(highest, indices[index]);
  }
  if (indices.length === 0) return { indices, used: indices };
  if (highest >= vertexCount) throw invalid(`a primitive uses vertex ${highest}, but has only ${vertexCount} vertices`);
  /** New number plus one; zero for a vertex that is not used. */
  const numbers = new Uint32Array(highest - lowest + 1);
  for (let index = 0; index < indices.length; index++) numbers[indices[index] - lowest] = 1;
  let count = 0;
  for (let slot = 0; slot < numbers.length; slot++) if (numbers[slot]) numbers[slot] = ++count;
  if (count === vertexCount) return { indices };
  const used = new Uint32Array(count);
  for (let slot = 0; slot < numbers.length; slot++) if (numbers[slot]) used[numbers[slot] - 1] = lowest + slot;
  return { indices: indices.map((vertex) => numbers[vertex - lowest] - 1), used };
}
