import * as pc from 'playcanvas';
import { indicesIn, type GeometryReader } from '../../tracing/shapes.ts';
import { versionOf } from '../../tracing/watch.ts';

const writes = ['unlock'] as const;

/** What a normalised integer's greatest value is. */
const unitOf: Record<number, number> = {
  [pc.TYPE_INT8]: 127,
  [pc.TYPE_UINT8]: 255,
  [pc.TYPE_INT16]: 32767,
  [pc.TYPE_UINT16]: 65535,
};

function read({ vertexBuffer }: pc.Mesh, semantic: string, size?: number): Float32Array | undefined {
  const element = vertexBuffer?.format.elements.find(({ name }) => name === semantic);
  if (!element || element.dataType === pc.TYPE_FLOAT16 || element.numComponents !== (size ?? element.numComponents)) {
    return undefined;
  }
  const values = new Float32Array(vertexBuffer.numVertices * element.numComponents);
  new pc.VertexIterator(vertexBuffer).readData(semantic, values);
  const unit = element.normalize && unitOf[element.dataType];
  return unit ? values.map((value) => Math.max(value / unit, -1)) : values;
}

/** The corners of a strip's or a fan's triangles. */
function triangulate(vertices: Uint32Array, isFan: boolean): Uint32Array {
  return Uint32Array.from({ length: 3 * Math.max(vertices.length - 2, 0) }, (_, corner) => {
    const [triangle, place] = [Math.floor(corner / 3), corner % 3];
    return vertices[isFan && !place ? 0 : triangle + place];
  });
}

export const geometryReader: GeometryReader<pc.Mesh> = {
  versionOf: ({ vertexBuffer, indexBuffer }) => versionOf(vertexBuffer, writes) + versionOf(indexBuffer[0], writes),
  positionsOf: (mesh) => read(mesh, pc.SEMANTIC_POSITION, 3),
  uvsOf: (mesh, set) => read(mesh, `${pc.SEMANTIC_TEXCOORD}${set}`, 2),
  colorsOf: (mesh) => read(mesh, pc.SEMANTIC_COLOR),
  indicesOf({ indexBuffer: [buffer], primitive: [{ type, indexed, baseVertex }] }, first, count) {
    const indices = indexed && buffer ? new Uint32Array(buffer.numIndices) : undefined;
    if (indices) buffer.readData(indices);
    const vertices = indicesIn(indices, first, count, baseVertex);
    return type === pc.PRIMITIVE_TRIANGLES ? vertices : triangulate(vertices, type === pc.PRIMITIVE_TRIFAN);
  },
};
