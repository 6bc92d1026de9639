// What three.js's own materials write to the pre-pass.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { editingLight } from '../indirectLight.ts';
import { hasRoomFor } from '../limits.ts';
import { isShadowCatcher } from '../objects.ts';
import { isLit, lightMapOf, perMaterial, type Builder, type Vec3 } from '../shading.ts';
import type { Channel } from '../surfaceTarget.ts';
import type { Overrides } from './guardBand.ts';
import { motionNode } from './motion.ts';

export type ChannelName = 'normal' | 'radiance' | 'ambient' | 'albedo' | 'motion' | 'mask';

const reflectedLights = new WeakMap<Builder['nodes'], Builder['context']['reflectedLight']>();

/** Finds each material's direct and indirect light while they are apart. */
export const prePassContext = (overrides: Overrides): object => ({
  ...editingLight(
    () => true,
    (builder) => {
      reflectedLights.set(builder.nodes, builder.context.reflectedLight);
      // A light map counts as direct light.
      const lightMap = lightMapOf(builder);
      if (lightMap) builder.context.irradiance.subAssign(lightMap);
      return undefined;
    },
  ),
  overrideNodes: new Map(overrides),
});

/** The mesh's own view-space normal. A normal map counts only where the vertices have been moved to match it. */
export function surfaceNormal(): Vec3 {
  return perMaterial((builder) => {
    const { positionNode, displacementMap, normalNode, normalMap } = builder.material;
    if ((positionNode && normalNode) || (displacementMap && normalMap)) return TSL.normalView;
    return builder.isFlatShading() ? TSL.normalViewGeometry : (TSL.negateOnBackSide(TSL.normalViewGeometry) as Vec3);
  });
}

const reflectance = (): Vec3 => TSL.diffuseColor.rgb.mul(TSL.metalness.oneMinus());

/** Diffuse light only: highlights depend on the viewer, and fog lies between the surface and the camera. */
const radiance = (): Vec3 =>
  perMaterial((builder) => {
    const { material } = builder;
    if (isShadowCatcher(material)) return TSL.vec3(0);
    const lightMap = lightMapOf(builder);
    if (!lightMap && !isLit(material)) return TSL.diffuseColor.rgb.add(TSL.emissive);
    const baked = lightMap ? reflectance().mul(lightMap).div(Math.PI) : TSL.vec3(0);
    return (reflectedLights.get(builder.nodes)?.directDiffuse ?? TSL.vec3(0)).add(baked).add(TSL.emissive);
  });

const ambient = (): Vec3 =>
  perMaterial((builder) => reflectedLights.get(builder.nodes)?.indirectDiffuse.max(0) ?? TSL.vec3(0));

const albedo = (): Vec3 => perMaterial(({ material }) => (isLit(material) ? reflectance() : TSL.vec3(0)));

const colour = (rgb: Vec3): Channel => ({ node: TSL.vec4(rgb, 1) });
/** From r188, three.js leaves out a material's lighting unless something reads its output. */
const light = (rgb: Vec3): Channel => ({ node: TSL.vec4(rgb, TSL.output.a) });

export const createChannel: Record<ChannelName, (mask: THREE.Vector3) => Channel> = {
  // For a normal of zero, the effect makes one from depth.
  normal: () => colour(perMaterial((builder) => (hasRoomFor('varyings', builder) ? surfaceNormal() : TSL.vec3(0)))),
  radiance: () => light(radiance()),
  ambient: () => light(ambient()),
  albedo: () => ({ ...colour(albedo()), type: THREE.UnsignedByteType }),
  motion: () => ({ node: motionNode(), format: THREE.RGFormat }),
  mask: (mask) => ({ ...colour(TSL.uniform(mask).onObjectUpdate(() => mask)), type: THREE.UnsignedByteType }),
};

/** Apart from the names that a material's own `mrtNode` may write to. */
export const textureName = (name: ChannelName): string => `occlusion ${name}`;

/** `mask` holds the mask's colour for the object being drawn. */
export function channelsFor(names: ChannelName[], mask = new THREE.Vector3()): Record<string, Channel> {
  return Object.fromEntries(names.map((name) => [textureName(name), createChannel[name](mask)]));
}
