// Ray-traced cases in the browser. docs/performance.md describes a case's folder.
import { mat4 } from 'wgpu-matrix';
import { readTexture } from '../src/gpu/readBack.ts';
import type { Occlusion } from '../src/index.ts';
import { measureErrors, type Truth } from '../src/reference/errorMeasures.ts';
import { readOutputs } from '../src/reference/readOutputs.ts';
import type { ErrorFigures } from '../src/reference/types.ts';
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

export interface Case extends GBufferCase {
  truth: Truth;
}

async function fetchFile(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${decodeURIComponent(url)} could not be read (HTTP ${response.status}).`);
  return response;
}

export async function loadDescription(url: string): Promise<CaseDescription> {
  return (await fetchFile(`${url}/case.json`)).json();
}

function uploadTexture(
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

/** `url` is a case's folder, served by `serveFolders`. */
export async function loadCase(device: GPUDevice, url: string): Promise<Case> {
  const name = decodeURIComponent(url.split('/').at(-1) ?? url);
  const description = await loadDescription(url);
  const [depth, normal, radiance, traced] = await Promise.all(
    ['depth.f32', 'normal.f16', 'radiance.f16', 'truth.f16'].map(async (file) =>
      (await fetchFile(`${url}/${file}.gz`)).arrayBuffer(),
    ),
  );
  const texels = {
    depth: new Float32Array(depth),
    normal: new Uint16Array(normal),
    radiance: new Uint16Array(radiance),
  };
  const truthTexture = uploadTexture(device, `${name} truth`, description, new Uint16Array(traced));
  const bounce = await readTexture(device, truthTexture);
  truthTexture.destroy();
  const visibility = bounce.map((_, index) => bounce[index | 3]);
  const covered = Uint8Array.from(texels.depth, (value) => Number(value < 1));
  return { ...uploadCase(device, name, description, texels), truth: { visibility, bounce, covered } };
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

/** The last of some still frames of `occlusion`, as it is configured, against the case's truth. */
export async function measureCase(
  device: GPUDevice,
  occlusion: Occlusion,
  { inputs, truth }: Case,
  { normals = true, frames = 1 } = {},
): Promise<ErrorFigures> {
  const still = { ...inputs, view: mat4.identity(), normal: normals ? inputs.normal : undefined };
  const outputs = Array.from({ length: frames }, (_, frame) => {
    const encoder = device.createCommandEncoder({ label: 'case' });
    const drawn = occlusion.encode(encoder, { ...still, cut: frame === 0 });
    device.queue.submit([encoder.finish()]);
    return drawn;
  });
  return measureErrors(await readOutputs(device, outputs[frames - 1]), truth);
}
