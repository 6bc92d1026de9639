import { vec3d } from 'wgpu-matrix';
import { centreOf, diagonalOf, sizeOf } from '../bounds.ts';
import type { Subject } from '../subject.ts';
import type { Bounds, Camera, Vec3 } from '../types.ts';

const outsideFov = 40;
/** The part of the picture that the model may fill. */
const filled = 0.92;
/** A model is a sheet if one side is under this part of each of the others. */
const sheetRatio = 0.2;

/** From a building without a roof towards the eye: high enough to see over its walls. */
export const openPlanViewpoint: Vec3 = [0.45, 1.6, 1];

/** From a model that lacks a wall towards the eye: straight in through the gap, from a little above. */
export const openingViewpoint = ([x, , z]: Vec3): Vec3 => [x, 0.12 * Math.hypot(x, z), z];

/** From the model towards the eye. glTF models face +z; `facing` is the mean of the faces' normals. */
export function viewpointOf(bounds: Bounds, facing: Vec3): Vec3 {
  const size = sizeOf(bounds);
  const isSheet = (axis: number): boolean =>
    size[axis] < sheetRatio * Math.min(size[(axis + 1) % 3], size[(axis + 2) % 3]);
  // A sheet whose faces all look away shows nothing from the usual side.
  const side = (axis: number): number => (facing[axis] < -0.8 ? -1 : 1);
  if (isSheet(2)) return [0.2, 0.15, side(2)];
  if (isSheet(0)) return [side(0), 0.15, 0.2];
  if (isSheet(1)) return [0.3, 1.1 * side(1), 1];
  // The parts of a wide, shallow model would hide each other from far round the side.
  const turn = Math.min(Math.max((1.3 * size[2]) / size[0] || 1, 0.3), 1);
  return [0.6 * turn, 0.2 + 0.2 * turn, 1];
}

/** Looks at the subject's middle, from as close as keeps it all in a picture `aspect` times as wide as high. */
export function frameSubject(
  { bounds, outline }: Pick<Subject, 'bounds' | 'outline'>,
  viewpoint: Vec3,
  aspect: number,
): Camera {
  const back = vec3d.normalize(viewpoint);
  const right = vec3d.normalize(vec3d.cross([0, 1, 0], back));
  const up = vec3d.cross(back, right);
  const tangent = Math.tan((outsideFov * Math.PI) / 360) * filled;
  const target = centreOf(bounds);
  const offset = vec3d.create();
  let distance = diagonalOf(bounds) * 0.6;
  for (const point of outline) {
    vec3d.subtract(point, target, offset);
    const sideways = Math.max(Math.abs(vec3d.dot(offset, right)) / aspect, Math.abs(vec3d.dot(offset, up)));
    distance = Math.max(distance, vec3d.dot(offset, back) + sideways / tangent);
  }
  return { eye: [...vec3d.addScaled(target, back, distance)] as Vec3, target, fovY: outsideFov };
}
