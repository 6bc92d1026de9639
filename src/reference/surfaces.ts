import { constants, structs } from '../../wgsl/reference/scene.wesl';
import { readTexture } from '../gpu/readBack.ts';
import type { StructValues } from '../gpu/struct.ts';
import { packStructArray } from '../gpu/structArray.ts';
import type { Material, Scene, TextureUse } from '../scene/types.ts';
import type { ReferenceOptions } from './types.ts';

/** The `Surface` and `Texel` arrays of wgsl/reference/scene.wesl: each material baked to one small square. */
export interface Surfaces {
  records: Uint8Array<ArrayBuffer>;
  texels: Uint8ClampedArray<ArrayBuffer>;
  /** By material: whether rays pass through parts of it. */
  masked: boolean[];
}

const maxSide = 256;
const texelBudget = 2 ** 22;
const wrapCodes = {
  repeat: constants.repeatWrap,
  'clamp-to-edge': constants.clampWrap,
  'mirror-repeat': constants.mirrorWrap,
};
const white = new Float32Array([1, 1, 1, 1]);

/** rgba floats, linear. It goes through the GPU because a 2D canvas loses the colour of transparent texels. */
async function shrinkImage(
  device: GPUDevice,
  image: ImageBitmap | ImageData,
  side: number,
  format: GPUTextureFormat,
): Promise<Float32Array> {
  const source = await createImageBitmap(image, {
    resizeWidth: side,
    resizeHeight: side,
    resizeQuality: image.width > side ? 'medium' : 'pixelated',
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  });
  const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
  const texture = device.createTexture({ label: 'reference thumbnail', size: [side, side], format, usage });
  device.queue.copyExternalImageToTexture({ source }, { texture }, [side, side]);
  try {
    return await readTexture(device, texture);
  } finally {
    texture.destroy();
    source.close();
  }
}

function meanTexel(texels: Float32Array): Float32Array {
  const sums = [0, 0, 0, 0];
  for (let index = 0; index < texels.length; index++) sums[index % 4] += texels[index];
  return Float32Array.from(sums, (sum) => (4 * sum) / texels.length);
}

/** Triangles carry the base colour's UVs alone, so a texture mapped otherwise counts with its mean. */
function sharesMapping(use: TextureUse, base: TextureUse | undefined): boolean {
  return use.uvSet === base?.uvSet && use.transform.every((value, index) => value === base.transform[index]);
}

/** Colours are stored as square roots, which spreads 8 bits much as sRGB does. */
function bakeTexels(
  material: Material,
  [base, metal, emission]: Float32Array[],
  { metals = true }: ReferenceOptions,
  texels: Uint8ClampedArray,
): void {
  const metallic = metals && !material.specularGlossiness ? material.metallic : 0;
  for (let index = 0; index < texels.length / 2; index += 4) {
    const diffuseShare = material.unlit ? 1 : 1 - metallic * metal[(index + 2) % metal.length];
    for (let channel = 0; channel < 3; channel++) {
      const colour = material.baseColor[channel] * base[(index + channel) % base.length];
      texels[2 * index + channel] = 255 * Math.sqrt(colour * diffuseShare);
      texels[2 * index + 4 + channel] = 255 * Math.sqrt(emission[(index + channel) % emission.length]);
    }
    texels[2 * index + 3] = material.baseColor[3] * base[(index + 3) % base.length] >= material.alphaCutoff ? 255 : 0;
  }
}

export async function bakeSurfaces(device: GPUDevice, scene: Scene, options: ReferenceOptions): Promise<Surfaces> {
  const { materials, images } = scene;
  const { textures = true } = options;
  const texturedCount = materials.filter((material) => material.baseColorTexture).length;
  const side = Math.max(1, Math.min(maxSide, Math.floor(Math.sqrt(texelBudget / texturedCount))));
  const sides = materials.map((material) => (textures && material.baseColorTexture ? side : 1));
  const texels = new Uint8ClampedArray(8 * sides.reduce((sum, each) => sum + each ** 2, 0));
  const records: StructValues[] = [];
  let first = 0;
  for (const [index, material] of materials.entries()) {
    const base = material.baseColorTexture;
    const read = async (use: TextureUse | undefined, format: GPUTextureFormat): Promise<Float32Array> => {
      if (!use) return white;
      const shrunk = await shrinkImage(device, images[use.image], side, format);
      return textures && sharesMapping(use, base) ? shrunk : meanTexel(shrunk);
    };
    const maps = await Promise.all([
      read(base, 'rgba8unorm-srgb'),
      read(material.metallic > 0 ? material.metallicRoughnessTexture : undefined, 'rgba8unorm'),
      read(material.emissiveTexture, 'rgba8unorm-srgb'),
    ]);
    const end = first + sides[index] ** 2;
    bakeTexels(material, maps, options, texels.subarray(8 * first, 8 * end));
    records.push({
      emissive: material.emissive,
      firstTexel: first,
      wrap: [wrapCodes[base?.wrapU ?? 'repeat'], wrapCodes[base?.wrapV ?? 'repeat']],
      side: sides[index],
      isUnlit: Boolean(material.unlit),
    });
    first = end;
  }
  return {
    records: packStructArray(structs.Surface, records),
    texels,
    masked: materials.map(({ alphaMode }) => alphaMode === 'mask'),
  };
}
