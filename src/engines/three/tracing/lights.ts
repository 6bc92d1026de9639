import type * as THREE from 'three/webgpu';
import { panel, smoothCone, squaredFade, type Light } from '../../tracing/lights.ts';
import { setColor } from '../../tracing/looks.ts';

type AnyLight = THREE.Light &
  Partial<Pick<THREE.SpotLight, 'isSpotLight' | 'target' | 'distance' | 'decay' | 'angle' | 'penumbra'>> &
  Partial<Pick<THREE.RectAreaLight, 'width' | 'height'>>;

const positionOf = ({ matrixWorld }: THREE.Object3D): number[] => matrixWorld.elements.slice(12, 15);

/** Undefined for ambient, hemisphere and probe light, which rays take for the sky's. three.js has glTF's units. */
export function readLight(light: AnyLight, hasShadows: boolean): Light | undefined {
  const common = { color: setColor([], light.color, light.intensity), castsShadow: hasShadows && light.castShadow };
  const position = positionOf(light);
  const target = light.target ? positionOf(light.target) : [0, 0, 0];
  const direction = target.map((value, axis) => value - position[axis]);
  if ('isDirectionalLight' in light || 'isSunLight' in light) return { type: 'directional', direction, ...common };
  if ('isRectAreaLight' in light) {
    const forward = light.matrixWorld.elements.slice(8, 11).map((value) => -value);
    return { ...panel(light.width! * light.height!), position, direction: forward, ...common };
  }
  const { distance, decay, angle = 0, penumbra = 0 } = light;
  const local = { position, decay, ...(distance! > 0 && squaredFade(distance!)), ...common };
  if ('isPointLight' in light) return { type: 'point', ...local };
  if (light.isSpotLight) return { type: 'spot', direction, ...smoothCone(angle * (1 - penumbra), angle), ...local };
  return undefined;
}
