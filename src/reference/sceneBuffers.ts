import { structs } from '../../wgsl/reference/trace.wesl';
import { packStructArray, wordOffsets } from '../gpu/structArray.ts';
import { spotCone } from '../scene/lights.ts';
import { findOutlines } from '../scene/outlines.ts';
import { createPace } from '../scene/pacing.ts';
import { sceneTriangles, solidInstances } from '../scene/triangles.ts';
import type { Light, Pose, Scene } from '../scene/types.ts';
import { buildBvh } from './bvh.ts';
import { bakeSurfaces } from './surfaces.ts';
import type { ReferenceOptions } from './types.ts';

export interface SceneBuffers {
  /** In the order of group 0 of wgsl/reference/scene.wesl. */
  buffers: GPUBuffer[];
  nodeCount: number;
  hasMasks: boolean;
}

/** A binding must hold one element of its array, even where the scene has none. */
const largestElementBytes = 64;

export function uploadBuffer(device: GPUDevice, name: string, data: ArrayBufferView<ArrayBuffer>): GPUBuffer {
  const size = Math.max(data.byteLength, largestElementBytes);
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ label: `reference ${name}`, size, usage });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

export function checkBufferSize(device: GPUDevice, what: string, bytes: number): void {
  const limit = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
  if (bytes <= limit) return;
  const megabytes = (count: number): string => `${Math.round(count / 2 ** 20)} MB`;
  throw new Error(`The reference needs ${megabytes(bytes)} for ${what}, and this device allows ${megabytes(limit)}.`);
}

export function packLights(lights: readonly Light[]): Uint8Array<ArrayBuffer> {
  return packStructArray(
    structs.Light,
    lights.map((light) => {
      const { kind, position, direction, intensity, range } = light;
      const inverseRange = kind === 'directional' ? -1 : 1 / range;
      return { position, direction, intensity, inverseRange, ...spotCone(light) };
    }),
  );
}

/** Each triangle's mean vertex colour, in the order of `sceneTriangles`, as rgba8 of its square root. */
function triangleTints(scene: Scene, count: number): Uint32Array {
  const bytes = new Uint8ClampedArray(4 * count).fill(255);
  let first = 0;
  for (const instance of solidInstances(scene)) {
    const { indices, colors } = scene.geometries[scene.instances[instance].geometry];
    for (let corner = 0; colors && corner < indices.length; corner += 3) {
      for (let channel = 0; channel < 3; channel++) {
        const [a, b, c] = [indices[corner], indices[corner + 1], indices[corner + 2]];
        const mean = (colors[4 * a + channel] + colors[4 * b + channel] + colors[4 * c + channel]) / 3;
        bytes[4 * (first + corner / 3) + channel] = 255 * Math.sqrt(mean);
      }
    }
    first += indices.length / 3;
  }
  return new Uint32Array(bytes.buffer);
}

export async function uploadScene(
  device: GPUDevice,
  given: Scene,
  pose: Pose,
  options: ReferenceOptions,
): Promise<SceneBuffers> {
  const { transparency = true, skipOutlines = true } = options;
  const scene: Scene = transparency
    ? given
    : { ...given, materials: given.materials.map((material) => ({ ...material, alphaMode: 'opaque' })) };
  const { positions, uvs, materials } = sceneTriangles(scene, pose);
  checkBufferSize(device, 'the triangles', structs.Triangle.size * materials.length);
  const pace = createPace(options.signal ?? new AbortController().signal);
  const outlines = skipOutlines ? await pace(() => findOutlines(scene.materials, { positions, uvs, materials })) : [];
  // The hierarchy leaves out triangles without area.
  materials.forEach((material, triangle) => outlines[material] && positions.fill(0, 9 * triangle, 9 * triangle + 9));
  const [{ nodes, order }, surfaces] = await Promise.all([
    buildBvh(positions, pace),
    bakeSurfaces(device, scene, options),
  ]);
  checkBufferSize(device, 'the hierarchy', nodes.byteLength);

  const { corner, edge1, edge2, surface, isMasked, tint } = wordOffsets(structs.Triangle);
  const stride = structs.Triangle.size / 4;
  const triangles = new Float32Array(stride * order.length);
  const words = new Uint32Array(triangles.buffer);
  const orderedUvs = new Float32Array(6 * order.length);
  const tints = await pace(() => triangleTints(scene, materials.length));
  await pace.each(order.length, (place) => {
    const triangle = order[place];
    const start = stride * place;
    for (let axis = 0, at = 9 * triangle; axis < 3; axis++, at++) {
      triangles[start + corner + axis] = positions[at];
      triangles[start + edge1 + axis] = positions[at + 3] - positions[at];
      triangles[start + edge2 + axis] = positions[at + 6] - positions[at];
    }
    words[start + surface] = materials[triangle];
    words[start + isMasked] = Number(surfaces.masked[materials[triangle]]);
    words[start + tint] = tints[triangle];
    for (let index = 0; index < 6; index++) orderedUvs[6 * place + index] = uvs[6 * triangle + index];
  });
  const arrays = { nodes, triangles, uvs: orderedUvs, surfaces: surfaces.records, texels: surfaces.texels };
  return {
    buffers: Object.entries(arrays).map(([name, data]) => uploadBuffer(device, name, data)),
    nodeCount: nodes.length / 8,
    hasMasks: surfaces.masked.includes(true),
  };
}
