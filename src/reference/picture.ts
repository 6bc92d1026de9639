import { constants } from '../../wgsl/reference/trace.wesl';
import { checkSize } from '../tracer/arena.ts';
import type { Reference } from './types.ts';

const { tileSide } = constants;

/** What the ray tracer keeps for each pixel. */
export interface Picture {
  /** Where each pixel's rays start and its normal, in scene space. */
  origins: GPUTexture;
  normals: GPUTexture;
  sums: GPUBuffer;
  planes: GPUBuffer;
  outputs: Reference['outputs'];
  tiles: number;
  destroy(): void;
}

export function createPicture(device: GPUDevice, width: number, height: number): Picture {
  checkSize(device, `${width}×${height} pixels`, 16 * width * height);
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC;
  const texture = (name: string, format: GPUTextureFormat = 'rgba16float'): GPUTexture =>
    device.createTexture({ label: `reference ${name}`, size: [width, height], format, usage });
  const origins = texture('origins', 'rgba32float');
  const [normals, visibility, bounce] = ['normals', 'visibility', 'bounce'].map((name) => texture(name));
  const [sums, planes] = ['sums', 'planes'].map((name) =>
    device.createBuffer({ label: `reference ${name}`, size: 16 * width * height, usage: GPUBufferUsage.STORAGE }),
  );
  return {
    origins,
    normals,
    sums,
    planes,
    outputs: { visibility, bounce },
    tiles: Math.ceil(width / tileSide) * Math.ceil(height / tileSide),
    destroy: () => [origins, normals, sums, planes, visibility, bounce].forEach((resource) => resource.destroy()),
  };
}
