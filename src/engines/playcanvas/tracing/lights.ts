import * as pc from 'playcanvas';
import { linearFalloff, smoothCone, squaredFade, type Light } from '../../tracing/lights.ts';
import { linearColorOf, matrixOf, type EngineLight } from './internals.ts';

/** The engine's 16 / (1 + d²). From 1.5 to 10 units away, this is within a quarter of it. */
const inverseSquared = { intensity: 11, decay: 1.75, radius: 0.8 };

export function readLight(light: EngineLight): Light {
  // The engine's diffuse light has no division by π.
  const common = {
    color: linearColorOf(light).map((value) => Math.max(Math.PI * value, 0)),
    castsShadow: light.castShadows,
  };
  const m = matrixOf(light);
  const direction = [-m[4], -m[5], -m[6]];
  if (light.type === pc.LIGHTTYPE_DIRECTIONAL) return { type: 'directional', direction, ...common };
  const range = light.attenuationEnd;
  const falloff =
    light.falloffMode === pc.LIGHTFALLOFF_LINEAR ? linearFalloff(range) : { ...inverseSquared, ...squaredFade(range) };
  const local = { position: [m[12], m[13], m[14]], ...falloff, ...common };
  if (light.type === pc.LIGHTTYPE_OMNI) return { type: 'point', ...local };
  const cone = smoothCone(light.innerConeAngle * pc.math.DEG_TO_RAD, light.outerConeAngle * pc.math.DEG_TO_RAD);
  return { type: 'spot', direction, ...cone, ...local };
}
