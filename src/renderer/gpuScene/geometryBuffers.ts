import type { Geometry } from '../../scene/types.ts';
import type { Upload } from './upload.ts';

/** Floats a vertex, in the order of the shader locations. */
const streamWidths = { positions: 3, uv0: 2, uv1: 2, colors: 4, normals: 3, tangents: 4, previousPositions: 3 };

export type StreamName = keyof typeof streamWidths;
const streamNames = Object.keys(streamWidths) as StreamName[];

export interface Stream {
  buffer: GPUBuffer;
  /** In bytes. */
  offset: number;
  /** One value stands for every vertex. */
  constant?: boolean;
}

export interface Mesh {
  topology: Geometry['topology'];
  streams: Record<StreamName, Stream>;
  indices: Stream;
  indexCount: number;
}

/** Floats an instance: three rows of its matrix, then three of last frame's. */
export const placementFloats = 24;

/**
 * One slot for each stream that a pass reads, in its order, then one for the instances' matrices. No slot is left
 * empty: WebGPU allows gaps, but wgpu up to version 29 refuses them.
 */
export function vertexLayouts(mesh: Mesh, used: readonly StreamName[]): GPUVertexBufferLayout[] {
  const streams = used.map((name): GPUVertexBufferLayout => {
    const shaderLocation = streamNames.indexOf(name);
    const width = streamWidths[name];
    return {
      arrayStride: mesh.streams[name].constant ? 0 : 4 * width,
      attributes: [{ shaderLocation, offset: 0, format: `float32x${width}` as GPUVertexFormat }],
    };
  });
  const rows = Array.from({ length: used.includes('previousPositions') ? 6 : 3 }, (_, row): GPUVertexAttribute => {
    return { shaderLocation: 8 + row, offset: 16 * row, format: 'float32x4' };
  });
  return [...streams, { arrayStride: 4 * placementFloats, stepMode: 'instance', attributes: rows }];
}

/** Lays arrays of 4-byte numbers end to end in a new buffer, and tells where each begins. A number leaves that many zeros. */
export function packArrays(
  upload: Upload,
  label: string,
  usage: GPUBufferUsageFlags,
  arrays: (Float32Array | Uint32Array | number)[],
): Stream[] {
  const sizes = arrays.map((array) => 4 * (typeof array === 'number' ? array : array.length));
  const buffer = upload.buffer(
    label,
    sizes.reduce((sum, size) => sum + size),
    usage,
  );
  let end = 0;
  return arrays.map((array, index) => {
    const offset = end;
    if (typeof array !== 'number') upload.device.queue.writeBuffer(buffer, offset, array as GPUAllowSharedBufferSource);
    end += sizes[index];
    return { buffer, offset };
  });
}

export function uploadMesh(upload: Upload, geometry: Geometry): Mesh {
  const optional = ['uv0', 'uv1', 'colors', 'normals', 'tangents'] as const;
  const [indices, positions, ...others] = packArrays(upload, 'vertices', GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX, [
    geometry.indices,
    geometry.positions,
    ...optional.map((name) => geometry[name] ?? new Float32Array(4).fill(name === 'colors' ? 1 : 0)),
  ]);
  const [uv0, uv1, colors, normals, tangents] = others.map((stream, index) => {
    return { ...stream, constant: !geometry[optional[index]] };
  });
  return {
    topology: geometry.topology,
    streams: { positions, uv0, uv1, colors, normals, tangents, previousPositions: positions },
    indices,
    indexCount: geometry.indices.length,
  };
}
