// A case's inputs on the GPU. It imports no shader, so Deno can run it too.
import type { Camera, Vec3 } from '../src/scene/types.ts';

/** The contents of case.json. */
export interface CaseDescription extends Omit<Camera, 'fovY'> {
  width: number;
  height: number;
  rays: number;
  /** A path in the `scenes` folder beside the folder of cases. */
  scene: string;
  fovY?: number;
  radius: number;
  sun?: Vec3;
  lamp?: Vec3;
  near: number;
  far: number;
  projection: number[];
}

/** Top row first. Depth is projected, and 1 on sky; the others hold four half floats a pixel. */
export interface CaseTexels {
  depth: Float32Array<ArrayBuffer>;
  normal: Uint16Array<ArrayBuffer>;
  radiance: Uint16Array<ArrayBuffer>;
}

export interface GBufferCase {
  name: string;
  description: CaseDescription;
  radius: number;
  texels: CaseTexels;
  /** Ready for `Occlusion.encode`. */
  inputs: { depth: GPUTexture; normal: GPUTexture; radiance: GPUTexture; projection: number[] };
}

export function uploadTexture(
  device: GPUDevice,
  label: string,
  { width, height }: CaseDescription,
  data: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>,
): GPUTexture {
  const [format, bytes] = data instanceof Float32Array ? (['r32float', 4] as const) : (['rgba16float', 8] as const);
  if (data.byteLength !== width * height * bytes) throw new Error(`${label} is not ${width}x${height} ${format}.`);
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ label, size: [width, height], format, usage });
  device.queue.writeTexture({ texture }, data, { bytesPerRow: width * bytes }, [width, height]);
  return texture;
}

export function uploadCase(
  device: GPUDevice,
  name: string,
  description: CaseDescription,
  texels: CaseTexels,
): GBufferCase {
  const upload = (key: keyof CaseTexels): GPUTexture =>
    uploadTexture(device, `${name} ${key}`, description, texels[key]);
  const { projection, radius } = description;
  const inputs = { depth: upload('depth'), normal: upload('normal'), radiance: upload('radiance'), projection };
  return { name, description, radius, texels, inputs };
}

/** The same view at another size, by nearest texel: for timing, as it has no truth. */
export function resizeCase(device: GPUDevice, source: GBufferCase, width: number, height: number): GBufferCase {
  const from = source.description;
  const resize = <Texels extends Float32Array | Uint16Array>(texels: Texels, resized: Texels): Texels => {
    const channels = resized.length / (width * height);
    for (let index = 0; index < resized.length; index++) {
      const pixel = Math.floor(index / channels);
      const x = Math.floor((((pixel % width) + 0.5) * from.width) / width);
      const y = Math.floor(((Math.floor(pixel / width) + 0.5) * from.height) / height);
      resized[index] = texels[(y * from.width + x) * channels + (index % channels)];
    }
    return resized;
  };
  const texels = {
    depth: resize(source.texels.depth, new Float32Array(width * height)),
    normal: resize(source.texels.normal, new Uint16Array(4 * width * height)),
    radiance: resize(source.texels.radiance, new Uint16Array(4 * width * height)),
  };
  return uploadCase(device, source.name, { ...from, width, height }, texels);
}

/** Rows of `channels` values a pixel, each from right to left. */
export function flipColumns<Texels extends Float32Array | Uint16Array>(
  texels: Texels,
  width: number,
  channels: number,
): Texels {
  return texels.map(
    (_, index) => texels[index + (width - 1 - 2 * (Math.floor(index / channels) % width)) * channels],
  ) as Texels;
}

/** The view in a mirror. The truth is the same, but each surface meets another part of the sampling pattern. */
export function mirrorCase(device: GPUDevice, { name, description, texels }: GBufferCase): GBufferCase {
  const { width } = description;
  const halfFloatSign = 0x8000;
  const projection = description.projection.map((value, index) => (index < 4 === (index % 4 === 0) ? value : -value));
  return uploadCase(
    device,
    name,
    { ...description, projection },
    {
      depth: flipColumns(texels.depth, width, 1),
      normal: flipColumns(texels.normal, width, 4).map((half, index) => (index % 4 ? half : half ^ halfFloatSign)),
      radiance: flipColumns(texels.radiance, width, 4),
    },
  );
}

export function destroyCase({ inputs }: GBufferCase): void {
  for (const texture of [inputs.depth, inputs.normal, inputs.radiance]) texture.destroy();
}
