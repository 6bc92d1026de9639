// What occlusion and bounce do to each kind of light in a material.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { prefilteredMap } from '../backend.ts';
import { callShared } from '../sharedFunctions.ts';
import { lightMapOf, type Builder, type Float, type Vec3 } from '../shading.ts';
import type { LookupInputs } from './lookup.ts';

/** What the effect found for a fragment. */
export interface Surroundings {
  visibility: Float;
  /** Mean radiance. */
  bounce?: Vec3;
  /** The bent normal less the surface's own, in view space. */
  bend?: Vec3;
}

type Uniforms = LookupInputs['uniforms'];

/** The light of a physical material's further layers, where it has them. */
type Layers = Partial<Record<'clearcoatRadiance' | 'clearcoatSpecularDirect' | 'sheenSpecularDirect', Vec3 | null>>;

/** Looks the environment's diffuse light up again, with the shading normal turned by `bend`. */
function bendEnvironment(builder: Builder, bend: Vec3): void {
  const { context } = builder;
  const light = context.materialLightings.find((each) => each instanceof THREE.EnvironmentNode);
  if (!light) return;
  function irradianceAlong(normal: Vec3): Vec3 {
    const direction = normal.transformDirection(TSL.cameraWorldMatrix).toVar();
    direction.toStack();
    const lookup = { getUV: () => direction, getTextureLevel: () => TSL.float(1) };
    const mean = prefilteredMap(light as THREE.EnvironmentNode, builder).context(lookup);
    return TSL.isolate(mean.mul(Math.PI).mul(TSL.materialEnvIntensity)) as unknown as Vec3;
  }
  const bent = irradianceAlong(TSL.normalView.add(bend));
  if (context.iblIrradiance) context.iblIrradiance.assign(bent);
  else context.irradiance.addAssign(bent.sub(irradianceAlong(TSL.normalView)));
}

/** What is hidden of a reflection shows the bounce. three.js dims it by the occlusion map afterwards. */
function shadeReflections({ context }: Builder, layers: Layers, around: Surroundings, { ssaoShade }: Uniforms): void {
  const { visibility, bounce } = around;
  const beyondBaked = visibility.div(context.ambientOcclusion.max(1e-3)).min(1);
  const cosineToEye = TSL.normalView.dot(TSL.positionViewDirection).clamp();
  function shade(radiance: Vec3, roughness: Float): void {
    const open = callShared<'float'>('ssaoReflectionVisibility', beyondBaked, cosineToEye, roughness).toVar();
    radiance.mulAssign(TSL.mix(ssaoShade.rgb, TSL.vec3(1), open));
    if (bounce) radiance.addAssign(callShared<'vec3'>('ssaoReflectedBounce', bounce, beyondBaked, open));
  }
  shade(context.radiance, TSL.roughness);
  if (layers.clearcoatRadiance) shade(layers.clearcoatRadiance, TSL.clearcoatRoughness);
}

/** What the scene's light probes give, single ones and grids, if it has any. */
function probeIrradiance(builder: Builder): Vec3 | undefined {
  // From r188 there are only grids.
  const single = builder.lightsNode
    .getLightNodes(builder)
    .flatMap(({ lightProbe }) => (lightProbe ? [lightProbe] : []));
  const parts = single.map((harmonics) => TSL.getShIrradianceAt(TSL.normalWorld, harmonics) as Vec3);
  return parts.reduce((sum: Vec3 | undefined, part) => sum?.add(part) ?? part, builder.context.lightProbeIrradiance);
}

/** Dims the light that the material has gathered, and gives the irradiance that bounce adds. */
export function shadeLight(
  builder: Builder,
  model: object,
  around: Surroundings,
  uniforms: Uniforms,
): Vec3 | undefined {
  const { context } = builder;
  const { visibility, bounce, bend } = around;
  const layers: Layers = model;
  if (bend) bendEnvironment(builder, bend);
  if (model instanceof THREE.PhysicalLightingModel) shadeReflections(builder, layers, around, uniforms);

  const direct = callShared<'vec3'>('ssaoDirectShade', visibility, uniforms.ssaoShade).toVar();
  const { directDiffuse, directSpecular } = context.reflectedLight;
  for (const light of [directDiffuse, directSpecular, layers.clearcoatSpecularDirect, layers.sheenSpecularDirect]) {
    light?.mulAssign(direct);
  }

  const baked = TSL.vec3(context.ambientOcclusion);
  const ambient = callShared<'vec3'>('ssaoAmbientShade', visibility, baked, uniforms.ssaoShade).toVar();
  context.iblIrradiance?.mulAssign(ambient);
  context.irradiance.mulAssign(ambient);
  // A light map counts as direct light.
  const lightMap = lightMapOf(builder);
  if (lightMap) context.irradiance.addAssign(lightMap.mul(direct.sub(ambient)));
  if (!bounce) return undefined;

  // π turns mean radiance into irradiance.
  let added: Vec3 = bounce.mul(Math.PI);
  if (lightMap) added = callShared<'vec3'>('ssaoBounceBeside', added, lightMap, uniforms.ssaoReach);
  const probes = probeIrradiance(builder);
  return probes ? callShared<'vec3'>('ssaoBounceBesideProbe', added, probes, ambient, uniforms.ssaoReach) : added;
}
