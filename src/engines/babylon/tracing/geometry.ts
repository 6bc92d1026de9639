import type { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { indicesIn, type GeometryReader } from '../../tracing/shapes.ts';
import { geometryVersion } from './internals.ts';

/** A buffer has no data here after `clearCachedData` or a partial update, or if a compute shader fills it. */
function read(geometry: Geometry, kind: string): Float32Array | undefined {
  const values = geometry.getVerticesData(kind);
  return values?.length ? new Float32Array(values) : undefined;
}

export const geometryReader: GeometryReader<Geometry> = {
  versionOf: geometryVersion,
  positionsOf: (geometry) =>
    geometry.getVertexBuffer('position')?.getSize() === 3 ? read(geometry, 'position') : undefined,
  uvsOf: (geometry, set) => read(geometry, set ? `uv${set + 1}` : 'uv'),
  colorsOf: (geometry) => read(geometry, 'color'),
  indicesOf(geometry, first, count) {
    const indices = geometry.getIndices() ?? [];
    if (geometry.meshes[0]?.isUnIndexed) return indicesIn(undefined, first, count);
    return first + count <= indices.length ? indicesIn(indices, first, count) : undefined;
  },
};
