import type { ClusteredLightContainer } from '@babylonjs/core/Lights/Clustered/clusteredLightContainer.js';
import type { Light as EngineLight } from '@babylonjs/core/Lights/light.js';
import type { RectAreaLight } from '@babylonjs/core/Lights/rectAreaLight.js';
import type { SpotLight } from '@babylonjs/core/Lights/spotLight.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { coneWithFlux, linearFalloff, panel, squaredFade, type Light } from '../../tracing/lights.ts';
import { setColor } from '../../tracing/looks.ts';

/** How materials take a light. `gamma` is StandardMaterial's way, and the others are the falloffs of PBR. */
export type Shading = 'gamma' | 'physical' | 'gltf' | 'standard';

/** By `Light.falloffType`. */
const ownFalloffs = [undefined, 'physical', 'gltf', 'standard'] as const;

function falloff({ range }: EngineLight, shading: Shading): Partial<Light> {
  if (shading === 'physical') return {};
  const isEndless = range > 1e30;
  if (shading === 'gltf') return isEndless ? {} : squaredFade(range);
  // A straight line to the power of 2.2 has the area of one this much shorter.
  return isEndless ? { decay: 0 } : linearFalloff(shading === 'gamma' ? 0.625 * range : range);
}

function cone({ angle, innerAngle, exponent }: SpotLight, shading: Shading): Partial<Light> {
  const outer = angle / 2;
  if (shading === 'gltf') return { innerConeAngle: innerAngle / 2, outerConeAngle: outer };
  // A Gaussian that is down to a hundredth at the edge.
  if (shading === 'physical') return coneWithFlux(outer, (1 - Math.cos(outer)) / Math.log(100));
  const power = 1 + exponent * (shading === 'gamma' ? 2.2 : 1);
  return coneWithFlux(outer, (1 - Math.max(Math.cos(outer), 0) ** power) / power);
}

export const shadowsOf = (light: EngineLight): ReturnType<EngineLight['getShadowGenerators']> =>
  light.shadowEnabled && light.getScene().shadowsEnabled ? light.getShadowGenerators() : null;

/** The irradiance of a hemispheric light. Its diffuse light has no division by π, in any material. */
export function ambientOf(light: EngineLight, materials: Shading): number[] {
  const power = materials === 'gamma' ? 2.2 : 1;
  return setColor([], light.diffuse, Math.PI * light.intensity ** power, power);
}

/** Undefined for a hemispheric light, which rays take for the sky's. */
export function readLight(light: EngineLight, materials: Shading): Light | undefined {
  const kind = light.getClassName();
  const strength = light.getScaledIntensity();
  const isGamma = materials === 'gamma';
  const color = setColor([], light.diffuse, isGamma ? Math.PI * strength ** 2.2 : strength, isGamma ? 2.2 : 1);
  if (kind === 'RectAreaLight') {
    const { width, height, position, parent } = light as RectAreaLight;
    const { m } = parent?.getWorldMatrix() ?? { m: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] };
    const centre = [0, 1, 2].map(
      (at) => m[at] * position.x + m[4 + at] * position.y + m[8 + at] * position.z + m[12 + at],
    );
    return { ...panel(width * height), position: centre, direction: [-m[8], -m[9], -m[10]], color, castsShadow: false };
  }
  if (!/^(Directional|Point|Spot)Light$/.test(kind)) return undefined;

  const placed = light as SpotLight;
  const hasParent = placed.computeTransformedInformation();
  const common = { color, castsShadow: !!shadowsOf(light)?.size };
  const direction = (): number[] => (hasParent ? placed.transformedDirection : placed.direction).asArray();
  if (kind === 'DirectionalLight') return { type: 'directional', direction: direction(), ...common };
  const shading = isGamma ? materials : (ownFalloffs[light.falloffType] ?? materials);
  const position = (hasParent ? placed.transformedPosition : placed.position).asArray();
  const local = { position, ...falloff(light, shading), ...common };
  if (kind === 'PointLight') return { type: 'point', ...local };
  return { type: 'spot', direction: direction(), ...cone(placed, shading), ...local };
}

/** Rays cannot tell which meshes a light is for, so one for a few of them is left out. */
export function lightsOf(scene: Scene): EngineLight[] {
  const isForMost = ({ includedOnlyMeshes: { length } }: EngineLight): boolean =>
    !length || 2 * length >= scene.meshes.length;
  return (scene.lightsEnabled ? scene.lights : [])
    .filter((light) => light.isEnabled() && isForMost(light))
    .flatMap((light) => (light as ClusteredLightContainer).lights?.filter((each) => each.isEnabled()) ?? light);
}
