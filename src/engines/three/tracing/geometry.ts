import type * as THREE from 'three/webgpu';
import { indicesIn, type GeometryReader } from '../../tracing/shapes.ts';
import { numberOf } from '../../tracing/watch.ts';

type Attribute = THREE.BufferAttribute | THREE.InterleavedBufferAttribute | null | undefined;

/** A compute shader may have written a storage attribute, and an application may free an array once it is uploaded. */
function isReadable(attribute: Attribute): attribute is NonNullable<Attribute> {
  return !!attribute?.array?.length && !('isStorageBufferAttribute' in attribute);
}

function read(attribute: Attribute, size: number): Float32Array | undefined {
  if (!isReadable(attribute)) return undefined;
  const { array, count, itemSize } = attribute;
  const isPlain = array instanceof Float32Array && itemSize === size && !('data' in attribute);
  if (isPlain) return array.slice(0, count * size);
  // These undo interleaving, normalisation and half floats.
  const getters = [attribute.getX, attribute.getY, attribute.getZ, attribute.getW].slice(0, Math.min(size, itemSize));
  const values = new Float32Array(count * size);
  getters.forEach((get, axis) => {
    for (let vertex = 0; vertex < count; vertex++) values[vertex * size + axis] = get.call(attribute, vertex);
  });
  return values;
}

/** An attribute's version only grows, and another attribute has another id. */
function versionOf(attribute: Attribute): number {
  if (!attribute) return 0;
  const { id, version, data } = attribute as THREE.BufferAttribute & Partial<THREE.InterleavedBufferAttribute>;
  return data ? numberOf(attribute) * 2 ** 20 + data.version : (id + 1) * 2 ** 20 + version;
}

export const geometryReader: GeometryReader<THREE.BufferGeometry> = {
  versionOf: ({ attributes: { position, uv, color }, index }) =>
    versionOf(position) + versionOf(uv) + versionOf(color) + versionOf(index),
  positionsOf: ({ attributes }) => read(attributes.position, 3),
  uvsOf: ({ attributes }, set) => read(attributes[`uv${set || ''}`], 2),
  colorsOf: ({ attributes: { color } }) => read(color, color?.itemSize === 4 ? 4 : 3),
  indicesOf({ index, attributes }, first, count) {
    if (index && !isReadable(index)) return undefined;
    return indicesIn(index?.array, first, Math.min(count, (index ?? attributes.position).count - first));
  },
};
