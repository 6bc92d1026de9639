import type { GLTF } from '@loaders.gl/gltf';

export const supportedExtensions = [
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
];

const unsupported = (names: string[] = []): string[] =>
  [...new Set(names)].filter((name) => !supportedExtensions.includes(name));

/** Refuses a model that requires what is not supported, and returns notices of what is ignored. */
export function checkExtensions(json: GLTF): string[] {
  const required = unsupported(json.extensionsRequired ?? []);
  if (required.length > 0) {
    const plural = required.length > 1 ? 's' : '';
    throw new Error(`The model requires the unsupported extension${plural} ${required.join(', ')}.`);
  }
  return unsupported(json.extensionsUsed ?? []).map((name) =>
    name === 'KHR_materials_transmission'
      ? `The extension ${name} is not supported; plain transparency stands in for it.`
      : `The extension ${name} is not supported and was ignored.`,
  );
}
