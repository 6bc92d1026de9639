import type { Camera, Vec3 } from '../../scene/types.ts';
import { add, cross, length, normalize, scale, subtract } from './vectors.ts';

/** Just short of straight up or down, where the horizon would spin. */
const maxPitch = Math.PI / 2 - 0.01;

export const distanceToTarget = (camera: Camera): number => length(subtract(camera.target, camera.eye));

/** Scene units from the picture's bottom to its top, at the target. */
export function viewHeight(camera: Camera): number {
  return camera.orthoHeight ?? 2 * distanceToTarget(camera) * Math.tan((camera.fovY * Math.PI) / 360);
}

/** A vector given as right, up and forward of the camera, in scene space. */
function fromCameraAxes(camera: Camera, [x, y, z]: Vec3): Vec3 {
  const forward = normalize(subtract(camera.target, camera.eye));
  const side = cross(forward, camera.up ?? [0, 1, 0]);
  const right: Vec3 = length(side) > 1e-6 ? normalize(side) : [1, 0, 0];
  return add(add(scale(right, x), scale(cross(right, forward), y)), scale(forward, z));
}

/** Turns the gaze right and up by radians, about the target or the eye. It levels the horizon. */
export function turn(camera: Camera, right: number, up: number, about: 'orbit' | 'look'): Camera {
  const [x, y, z] = normalize(subtract(camera.target, camera.eye));
  const yaw = Math.atan2(x, -z) + right;
  const pitch = Math.min(maxPitch, Math.max(-maxPitch, Math.atan2(y, Math.hypot(x, z)) + up));
  const gaze: Vec3 = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), -Math.cos(yaw) * Math.cos(pitch)];
  const reach = scale(gaze, distanceToTarget(camera));
  const moved = about === 'orbit' ? { eye: subtract(camera.target, reach) } : { target: add(camera.eye, reach) };
  return { ...camera, ...moved, up: undefined };
}

/** Moves eye and target together: right, up and forward, in scene units. */
export function slide(camera: Camera, step: Vec3): Camera {
  const offset = fromCameraAxes(camera, step);
  return { ...camera, eye: add(camera.eye, offset), target: add(camera.target, offset) };
}

/** Scales the distance to the target. Close up it pushes the target on ahead, so that zooming never stalls. */
export function dolly(camera: Camera, factor: number, sceneSize: number): Camera {
  const limit = (value: number, low: number): number => Math.min(100 * sceneSize, Math.max(low * sceneSize, value));
  if (camera.orthoHeight) return { ...camera, orthoHeight: limit(camera.orthoHeight * factor, 1e-5) };
  const distance = distanceToTarget(camera);
  const wanted = limit(distance * factor, 0);
  const eye = add(camera.eye, fromCameraAxes(camera, [0, 0, distance - wanted]));
  const reach = Math.max(wanted, Math.min(distance, 0.01 * sceneSize));
  return { ...camera, eye, target: add(eye, fromCameraAxes(camera, [0, 0, reach])) };
}

/** The ray through a point of the picture, given in fractions from the top left. */
export function rayThrough(camera: Camera, x: number, y: number, aspect: number): { origin: Vec3; direction: Vec3 } {
  const height = viewHeight(camera);
  const offset = fromCameraAxes(camera, [(x - 0.5) * height * aspect, (0.5 - y) * height, 0]);
  const origin = camera.orthoHeight ? add(camera.eye, offset) : camera.eye;
  return { origin, direction: normalize(subtract(add(camera.target, offset), origin)) };
}

/** Goes most of the way to a point, and makes it the target. */
export function approach(camera: Camera, point: Vec3): Camera {
  const remaining = 0.4;
  if (!camera.orthoHeight)
    return { ...camera, eye: add(point, scale(subtract(camera.eye, point), remaining)), target: point };
  const eye = add(point, subtract(camera.eye, camera.target));
  return { ...camera, eye, target: point, orthoHeight: camera.orthoHeight * remaining };
}
