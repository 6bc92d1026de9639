/** Small copies of the scene's textures, in one buffer, so that a ray can read any of them. */
import shader, { structs } from '../../wgsl/tracer/maps.wesl';
import { kernelOf } from '../gpu/computePass.ts';
import { dispatchThreads } from '../gpu/dispatch.ts';
import { remembered } from '../gpu/remembered.ts';
import { packStruct } from '../gpu/struct.ts';
import { holds, rearranged, type Arena } from './arena.ts';
import type { TracedMap } from './types.ts';
import type { Work } from './work.ts';

/** Texels along a side. Holes need more than colours do, and a mesh without UVs takes the mean. */
const mostSides = { holes: 256, colors: 128, mean: 1 };
export type MapUse = keyof typeof mostSides;

export const texelBytes = 8;
/** A scene whose copies would take more gets smaller ones. */
const budgetBytes = 2 ** 25;
/** Along each axis of a texel, and of the mean. */
const mostTaps = 8;
const meanTaps = 64;

/** One for each version and use of a texture. */
export interface MapCopy {
  texture: GPUTexture;
  version: number;
  isSrgb: boolean;
  use: MapUse;
  /** 0 until it is first copied. */
  side: number;
}

const copies = new WeakMap<GPUTexture, MapCopy[]>();

export function copyOf({ texture, version = 0, srgb = false }: TracedMap, use: MapUse): MapCopy {
  const isSrgb = srgb && !texture.format.endsWith('srgb');
  const known = remembered(copies, texture, () => []);
  const index = known.findIndex((copy) => copy.use === use && copy.isSrgb === isSrgb);
  if (known[index]?.version === version) return known[index];
  return (known[index < 0 ? known.length : index] = { texture, version, isSrgb, use, side: 0 });
}

/** Returns an arena that holds the copies: `last`, if that does. */
export type MapCopier = (last: Arena<MapCopy> | undefined, wanted: Set<MapCopy>) => Work<Arena<MapCopy>>;

export async function createMapCopier(device: GPUDevice): Promise<MapCopier> {
  const kernel = await kernelOf(device, 'tracer maps', shader);
  const { label, layout } = kernel;
  const sampler = device.createSampler({ label });

  function* fill({ texture, side, isSrgb }: MapCopy, buffer: GPUBuffer, offset: number): Work {
    const taps = Math.min(Math.ceil(Math.max(texture.width, texture.height) / side), side > 1 ? mostTaps : meanTaps);
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const uniform = device.createBuffer({ label, size: structs.Copy.size, usage });
    const values = { firstTexel: offset / texelBytes, side, taps, isSrgb };
    device.queue.writeBuffer(uniform, 0, packStruct(structs.Copy, values));
    const resources = [{ buffer: uniform }, sampler, texture.createView(), { buffer }];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    const encoder = device.createCommandEncoder({ label });
    const pass = encoder.beginComputePass({ label });
    pass.setPipeline(kernel.pipeline({}));
    pass.setBindGroup(0, device.createBindGroup({ label, layout, entries }), [0]);
    dispatchThreads(pass, shader.workgroupSizes.main, side, side);
    pass.end();
    device.queue.submit([encoder.finish()]);
    uniform.destroy();
    yield;
  }

  return function* (last, wanted) {
    const fullBytes = [...wanted].reduce((sum, { use }) => sum + mostSides[use] ** 2 * texelBytes, 0);
    const scale = Math.min(Math.sqrt(budgetBytes / fullBytes), 1);
    const sizes = new Map<MapCopy, number>();
    for (const copy of wanted) {
      copy.side ||= Math.min(Math.ceil(mostSides[copy.use] * scale), Math.max(copy.texture.width, copy.texture.height));
      sizes.set(copy, copy.side ** 2 * texelBytes);
    }
    return last && holds(last, sizes) ? last : yield* rearranged(device, 'textures', last, sizes, fill);
  };
}
