import type { GLTF, GLTFMaterial } from '@loaders.gl/gltf';
import type { Material, TextureUse } from '../types.ts';
import { item, nameOr, numberOr, numbersOr, wholeNumber } from './json.ts';

interface TextureInfo {
  index: number;
  texCoord?: number;
  extensions?: {
    KHR_texture_transform?: { offset?: number[]; rotation?: number; scale?: number[]; texCoord?: number };
  };
}

/** The TEXCOORD_n that become a geometry's `uv0` and `uv1`. */
export type UvSets = [number, number];

/** What a material needs from the rest of the file. */
export interface MaterialNeeds {
  textures: number[];
  uvSets: UvSets;
}

const wrapModes: Record<number, TextureUse['wrapU']> = { 33071: 'clamp-to-edge', 33648: 'mirror-repeat' };
const nearest = 9728;
const minFilters: Record<number, Pick<TextureUse, 'minFilter' | 'mipmapFilter'>> = {
  9728: { minFilter: 'nearest', mipmapFilter: 'none' },
  9729: { minFilter: 'linear', mipmapFilter: 'none' },
  9984: { minFilter: 'nearest', mipmapFilter: 'nearest' },
  9985: { minFilter: 'linear', mipmapFilter: 'nearest' },
  9986: { minFilter: 'nearest', mipmapFilter: 'linear' },
  9987: { minFilter: 'linear', mipmapFilter: 'linear' },
};
/** Fully transmitting glass keeps this much alpha, so that it can still be seen. */
const glassAlpha = 0.25;

const sourceOf = (json: GLTF, index: number | undefined): GLTFMaterial =>
  index === undefined ? {} : item(json, 'materials', index);

const uvSetOf = (info: TextureInfo): number =>
  wholeNumber(info.extensions?.KHR_texture_transform?.texCoord ?? info.texCoord ?? 0, 'a texCoord');

/** In order of how much each shows. */
function textureSlots(material: GLTFMaterial): Record<string, TextureInfo | undefined> {
  const { pbrMetallicRoughness: metal, extensions } = material;
  const specular = extensions?.KHR_materials_pbrSpecularGlossiness;
  const color = specular ? specular.diffuseTexture : metal?.baseColorTexture;
  if (extensions?.KHR_materials_unlit) return { color };
  return {
    color,
    emissive: material.emissiveTexture,
    normal: material.normalTexture,
    surface: specular ? specular.specularGlossinessTexture : metal?.metallicRoughnessTexture,
    occlusion: material.occlusionTexture,
  };
}

export function materialNeeds(json: GLTF, index: number | undefined): MaterialNeeds {
  const infos = Object.values(textureSlots(sourceOf(json, index))).filter((info) => !!info);
  const used = infos.map(uvSetOf);
  const [first, second] = used.every((set) => set < 2) ? [0, 1] : new Set([...used, 0]);
  return { textures: infos.map((info) => info.index), uvSets: [first, second] };
}

function textureUse(json: GLTF, info: TextureInfo, image: number, uvSet: 0 | 1): TextureUse {
  const { sampler: samplerIndex } = item(json, 'textures', info.index);
  const sampler = samplerIndex === undefined ? {} : item(json, 'samplers', samplerIndex);
  const transform = info.extensions?.KHR_texture_transform;
  const [scaleU, scaleV] = numbersOr(transform?.scale, [1, 1]);
  const [offsetU, offsetV] = numbersOr(transform?.offset, [0, 0]);
  const angle = numberOr(transform?.rotation, 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    image,
    uvSet,
    // v points down, so a counter-clockwise turn takes +u towards -v.
    transform: [cos * scaleU, 0 - sin * scaleU, sin * scaleV, cos * scaleV, offsetU, offsetV],
    wrapU: wrapModes[Number(sampler.wrapS)] ?? 'repeat',
    wrapV: wrapModes[Number(sampler.wrapT)] ?? 'repeat',
    magFilter: sampler.magFilter === nearest ? 'nearest' : 'linear',
    ...(minFilters[Number(sampler.minFilter)] ?? minFilters[9987]),
  };
}

/** `imageOf` maps a texture to its place in `Scene.images`, if it could be read. */
export function readMaterial(
  json: GLTF,
  index: number | undefined,
  imageOf: Map<number, number>,
  warnings: Set<string>,
): Material {
  const source = sourceOf(json, index);
  const name = nameOr(source.name, index === undefined ? 'default' : `material ${index}`);
  const { uvSets } = materialNeeds(json, index);
  const slots = textureSlots(source);
  const use = (info: TextureInfo | undefined): TextureUse | undefined => {
    const image = info ? imageOf.get(info.index) : undefined;
    if (!info || image === undefined) return undefined;
    const uvSet = uvSets.indexOf(uvSetOf(info));
    if (uvSet >= 0) return textureUse(json, info, image, uvSet as 0 | 1);
    warnings.add(`The material "${name}" uses more than two UV sets; textures on the others are left out.`);
    return undefined;
  };
  const isLost = (info: TextureInfo | undefined): boolean => !!info && !use(info);

  const { pbrMetallicRoughness: metal, extensions } = source;
  const specular = extensions?.KHR_materials_pbrSpecularGlossiness;
  // A factor that was meant to scale a lost texture would, alone, make the surface glow or turn to metal.
  const strength = isLost(slots.emissive)
    ? 0
    : numberOr(extensions?.KHR_materials_emissive_strength?.emissiveStrength, 1);
  const [red, green, blue] = numbersOr(source.emissiveFactor, [0, 0, 0]);
  const material: Material = {
    name,
    baseColor: numbersOr(specular ? specular.diffuseFactor : metal?.baseColorFactor, [1, 1, 1, 1]),
    baseColorTexture: use(slots.color),
    metallic: specular || isLost(slots.surface) ? 0 : numberOr(metal?.metallicFactor, 1),
    roughness: numberOr(metal?.roughnessFactor, 1),
    metallicRoughnessTexture: specular ? undefined : use(slots.surface),
    specularGlossiness: specular && {
      specular: isLost(slots.surface) ? [0.04, 0.04, 0.04] : numbersOr(specular.specularFactor, [1, 1, 1]),
      glossiness: numberOr(specular.glossinessFactor, 1),
      texture: use(slots.surface),
    },
    normalTexture: use(slots.normal),
    normalScale: numberOr(source.normalTexture?.scale, 1),
    occlusionTexture: use(slots.occlusion),
    occlusionStrength: numberOr(source.occlusionTexture?.strength, 1),
    emissive: [red * strength, green * strength, blue * strength],
    emissiveTexture: use(slots.emissive),
    alphaMode: source.alphaMode === 'MASK' ? 'mask' : source.alphaMode === 'BLEND' ? 'blend' : 'opaque',
    alphaCutoff: numberOr(source.alphaCutoff, 0.5),
    doubleSided: source.doubleSided === true,
    unlit: !!extensions?.KHR_materials_unlit,
  };

  // Where a map decides which parts transmit or are metal, one alpha for all would be further off than none.
  const glass = extensions?.KHR_materials_transmission;
  const transmission = glass?.transmissionTexture
    ? 0
    : numberOr(glass?.transmissionFactor, 0) * (1 - material.metallic);
  if (transmission > 0 && material.alphaMode !== 'mask') {
    if (material.alphaMode === 'opaque') material.baseColor[3] = 1;
    material.alphaMode = 'blend';
    material.baseColor[3] *= 1 - Math.min(transmission, 1) * (1 - glassAlpha);
  }
  return material;
}
