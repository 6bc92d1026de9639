import type { Renderer, Texture } from 'three/webgpu';

/** three.js has no public way to its WebGPU objects. All that reaches into its backend is in this file. */
interface WebGpuBackend {
  device?: GPUDevice | null;
  get(texture: Texture): { texture?: GPUTexture };
}

const backendOf = (renderer: Renderer): WebGpuBackend => renderer.backend as unknown as WebGpuBackend;

export function gpuDevice(renderer: Renderer): GPUDevice {
  const { device } = backendOf(renderer);
  if (device) return device;
  throw new Error('webgpu-ssao needs a WebGPURenderer that runs on WebGPU, and this one has fallen back to WebGL.');
}

export function gpuTexture(renderer: Renderer, texture: Texture): GPUTexture {
  if (!backendOf(renderer).get(texture).texture) renderer.initTexture(texture);
  const found = backendOf(renderer).get(texture).texture;
  if (!found) throw new Error(`The texture "${texture.name}" is not on the GPU. Render into it first.`);
  return found;
}
