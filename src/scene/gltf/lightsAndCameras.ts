import type { GLTF } from '@loaders.gl/gltf';
import { vec3d } from 'wgpu-matrix';
import { centreOf, diagonalOf } from '../bounds.ts';
import type { Bounds, Light, Pose, Vec3 } from '../types.ts';
import { invalid, item, nameOr, numberOr, numbersOr } from './json.ts';

interface PunctualLight {
  type: Light['kind'];
  color?: Vec3;
  intensity?: number;
  range?: number;
  spot?: { innerConeAngle?: number; outerConeAngle?: number };
}

// `world` is a node's matrix into scene space throughout.

const positionOf = (world: Float64Array): Vec3 => [world[12], world[13], world[14]];

/** The unit direction of one of the node's own axes, whatever its scale. */
function directionOf(world: Float64Array, axis: Vec3): Vec3 {
  const direction = vec3d.transformMat4Upper3x3(axis, world);
  const length = vec3d.length(direction);
  return length > 0 ? ([...direction].map((part) => part / length) as Vec3) : axis;
}

export function readLight(json: GLTF, index: number, world: Float64Array): Light {
  const source = (json.extensions?.KHR_lights_punctual as { lights?: PunctualLight[] } | undefined)?.lights?.[index];
  if (!source || !['point', 'spot', 'directional'].includes(source.type))
    throw invalid(`light ${index} is missing or of no known type`);
  const intensity = numberOr(source.intensity, 1);
  return {
    kind: source.type,
    position: positionOf(world),
    direction: directionOf(world, [0, 0, -1]),
    intensity: numbersOr(source.color, [1, 1, 1]).map((part) => part * intensity) as Vec3,
    range: Math.max(0, numberOr(source.range, 0)) || Infinity,
    innerCone: numberOr(source.spot?.innerConeAngle, 0),
    outerCone: numberOr(source.spot?.outerConeAngle, Math.PI / 4),
  };
}

export function readCamera(json: GLTF, node: number, world: Float64Array, bounds: Bounds): Pose['cameras'][number] {
  const { camera: index, name: nodeName } = item(json, 'nodes', node);
  const { type, name, perspective, orthographic } = item(json, 'cameras', index);
  const eye = positionOf(world);
  const forward = directionOf(world, [0, 0, -1]);
  // The target is what the viewer orbits, so it goes level with the middle of the scene.
  const distance = Math.max(vec3d.dot(vec3d.subtract(centreOf(bounds), eye), forward), diagonalOf(bounds) / 10);
  const degrees = (numberOr(perspective?.yfov, 0) * 180) / Math.PI;
  return {
    name: nameOr(name, nameOr(nodeName, `Camera ${index}`)),
    eye,
    target: [...vec3d.addScaled(eye, forward, distance)] as Vec3,
    up: directionOf(world, [0, 1, 0]),
    fovY: degrees > 0 && degrees < 180 ? degrees : 45,
    ...(type === 'orthographic' && {
      orthoHeight: 2 * Math.abs(numberOr(orthographic?.ymag, 0)) || diagonalOf(bounds),
    }),
  };
}
