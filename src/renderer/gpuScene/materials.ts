import { structs } from '../../../wgsl/renderer/material.wesl';
import { packStruct, type StructValues } from '../../gpu/struct.ts';
import type { Material, Scene, TextureUse } from '../../scene/types.ts';
import { remembered } from '../../gpu/remembered.ts';
import { type Bindings, type Resource } from '../bindings.ts';
import { samplerDescriptor, uploadImage } from './textures.ts';
import type { Upload } from './upload.ts';

/** In the order of material.wesl's bindings. */
function mapsOf(material: Material): { name: string; use?: TextureUse; srgb: boolean }[] {
  const { specularGlossiness } = material;
  const finish = specularGlossiness ? specularGlossiness.texture : material.metallicRoughnessTexture;
  return [
    { name: 'baseColorMap', use: material.baseColorTexture, srgb: true },
    { name: 'finishMap', use: finish, srgb: Boolean(specularGlossiness) },
    { name: 'normalMap', use: material.normalTexture, srgb: false },
    { name: 'occlusionMap', use: material.occlusionTexture, srgb: false },
    { name: 'emissiveMap', use: material.emissiveTexture, srgb: true },
  ];
}

/** material.wesl's `hasBaseColorMap` and the like. */
export function mapOverrides(material: Material): Record<string, boolean> {
  return Object.fromEntries(
    mapsOf(material).map(({ name, use }) => [`has${name[0].toUpperCase()}${name.slice(1)}`, Boolean(use)]),
  );
}

/** The columns of a mapping in material.wesl: the choice of UV set and the transform in one. */
function textureMapping(use: TextureUse | undefined): number[] {
  const [a, b, c, d, ...offset] = use?.transform ?? [1, 0, 0, 1, 0, 0];
  const column = (x: number, y: number): number[] => (use?.uvSet ? [0, 0, x, y] : [x, y, 0, 0]);
  return [...column(a, c), ...column(b, d), ...offset, 0, 0];
}

function uniformValues(material: Material): StructValues {
  const { baseColor, emissive, alphaCutoff, normalScale, occlusionStrength, specularGlossiness: glossy } = material;
  return {
    ...{ baseColor, emissive, alphaCutoff, normalScale, occlusionStrength },
    finish: glossy ? [...glossy.specular, glossy.glossiness] : [1, material.roughness, material.metallic, 1],
    specularGlossiness: Boolean(glossy),
    unlit: material.unlit,
    ...Object.fromEntries(mapsOf(material).map(({ name, use }) => [name, textureMapping(use)])),
  };
}

export interface UploadedMaterial {
  materialGroup: GPUBindGroup;
  /** By the names of material.wesl's maps. */
  textures: Record<string, GPUTexture | undefined>;
}

/** Gives a function that uploads one material. Images and samplers are shared among them. */
export function materialUploader(
  upload: Upload,
  scene: Scene,
  bindings: Bindings,
): (material: Material) => Promise<UploadedMaterial> {
  const { device } = upload;
  const textures = new Map<string, Promise<GPUTexture>>();
  const samplers = new Map<string, GPUSampler>();
  const unused = [
    upload.texture({ label: 'no map', size: [1, 1], format: 'rgba8unorm', usage: GPUTextureUsage.TEXTURE_BINDING }),
    device.createSampler({ label: 'no map' }),
  ];

  async function mapResources(use: TextureUse, srgb: boolean): Promise<[GPUTexture, GPUSampler]> {
    const label = `image ${use.image}${srgb ? ' (sRGB)' : ''}`;
    const texture = await remembered(textures, label, () => uploadImage(upload, label, scene.images[use.image], srgb));
    await upload.breathe();
    const descriptor = samplerDescriptor(device, use, srgb);
    return [texture, remembered(samplers, JSON.stringify(descriptor), () => device.createSampler(descriptor))];
  }

  return async (material) => {
    const buffer = upload.buffer('material', structs.Material.size, GPUBufferUsage.UNIFORM);
    device.queue.writeBuffer(buffer, 0, packStruct(structs.Material, uniformValues(material)));
    const resources: Resource[] = [buffer];
    const own: UploadedMaterial['textures'] = {};
    for (const { name, use, srgb } of mapsOf(material)) {
      const map = use && (await mapResources(use, srgb));
      own[name] = map?.[0];
      resources.push(...(map ?? unused));
    }
    return { materialGroup: bindings.group(...resources), textures: own };
  };
}
