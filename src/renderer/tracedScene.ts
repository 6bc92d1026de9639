import { constants } from '../../wgsl/renderer/albedoGain.wesl';
import { lampRadius, tracedLamp } from '../scene/lights.ts';
import type { TextureUse } from '../scene/types.ts';
import type { TracedLight, TracedMap, TracedMesh, TracedScene } from '../traced/types.ts';
import { castsShadow, type Drawable, type GpuScene } from './gpuScene/gpuScene.ts';
import { frameLights } from './lighting/lights.ts';
import { sunFrom } from './lighting/sun.ts';
import type { Moment } from './types.ts';

/** Whether rays see an opaque drawable. A deformed one would need a new hierarchy on each frame, and a dome hides the sky. */
export const isTraced = ({ blocksLight, deformation, role }: Drawable): boolean =>
  blocksLight && !deformation && role !== 'dome';

function mapOf(use: TextureUse | undefined, texture: GPUTexture | undefined): TracedMap | undefined {
  return use && texture && { texture, transform: use.transform, wrap: [use.wrapU, use.wrapV] };
}

/** The diffuse light and the emission of material.wesl. */
function surfaceOf({ material, textures }: Drawable, albedoGain: number): Partial<TracedMesh> {
  const { baseColor, baseColorTexture, specularGlossiness: glossy } = material;
  const color = baseColor.slice(0, 3).map((channel) => Math.max(channel, 0));
  const albedoMap = mapOf(baseColorTexture, textures.baseColorMap);
  const shape = {
    albedoMap,
    alpha: baseColor[3],
    alphaCutoff: material.alphaMode === 'mask' ? material.alphaCutoff : undefined,
  };
  if (material.unlit) return { ...shape, albedo: color, unlit: true };
  // A texture's own brightness is not known here, so its texels get the whole gain.
  const room = albedoMap ? albedoGain : constants.brightestAlbedo / Math.max(...color);
  const gain = Math.max(1, Math.min(albedoGain, room));
  const specular = glossy && !glossy.texture ? Math.max(...glossy.specular) : 0;
  return {
    ...shape,
    albedo: color.map((channel) => gain * channel),
    metalness: Math.min(1, Math.max(0, glossy ? specular : material.metallic)),
    metalnessMap: mapOf(material.metallicRoughnessTexture, textures.finishMap),
    emission: material.emissive.map((channel) => Math.max(channel, 0)),
    emissionMap: mapOf(material.emissiveTexture, textures.emissiveMap),
  };
}

function meshOf(drawable: Drawable, { pose, lighting }: Moment): TracedMesh {
  const { positions, indices, colors, uv0, uv1 } = drawable.geometry;
  const { baseColorTexture, emissiveTexture, metallicRoughnessTexture } = drawable.material;
  // Rays have one set of coordinates, so the map that shows most chooses it.
  const use = baseColorTexture ?? emissiveTexture ?? metallicRoughnessTexture;
  return {
    ...{ positions, indices, colors, ...surfaceOf(drawable, lighting.albedoGain) },
    uvs: use && (use.uvSet ? uv1 : uv0),
    matrix: pose.instances[drawable.instance].matrix,
    castsShadow: castsShadow(drawable),
  };
}

/** What the renderer draws at one moment, for a traced effect. `sky` is the environment's mean radiance. */
export function tracedScene(scene: GpuScene, moment: Moment, sky: readonly number[]): TracedScene {
  const { sunStrength, ambientStrength } = moment.lighting;
  const { direction, irradiance } = sunFrom(moment.lighting);
  const sun: TracedLight = { type: 'directional', direction: direction.map((part) => -part), color: irradiance };
  const lamps = frameLights(moment, scene.subjectBounds).map((light) =>
    tracedLamp(light, lampRadius(scene.subjectBounds)),
  );
  return {
    meshes: scene.opaque.filter(isTraced).map((drawable) => meshOf(drawable, moment)),
    lights: sunStrength > 0 ? [sun, ...lamps] : lamps,
    sky: sky.map((channel) => channel * ambientStrength),
  };
}
