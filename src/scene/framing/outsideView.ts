import { vec3d } from 'wgpu-matrix';
import { centreOf, diagonalOf, sizeOf } from '../bounds.ts';
import type { Bounds, Camera, Vec3 } from '../types.ts';

const outsideFov = 40;
/** The part of the picture that the bounds may fill. */
const filled = 0.92;
/** A model is a sheet if one side is under this part of each of the others. */
const sheetRatio = 0.2;

/** From the model towards the eye. glTF models face +z; `facing` is the sum of the faces' normals. */
export function viewpointOf(bounds: Bounds, facing: Vec3, isOpenPlan: boolean): Vec3 {
  if (isOpenPlan) return [0.45, 1.25, 1];
  const size = sizeOf(bounds);
  const isSheet = (axis: number): boolean =>
    size[axis] < sheetRatio * Math.min(size[(axis + 1) % 3], size[(axis + 2) % 3]);
  // A one-sided sheet shows nothing from behind.
  const side = (axis: number): number =>
    facing[axis] < -0.5 * Math.hypot(...facing) && Math.hypot(...facing) > 1 ? -1 : 1;
  if (isSheet(2)) return [0.2, 0.15, side(2)];
  if (isSheet(0)) return [side(0), 0.15, 0.2];
  if (isSheet(1)) return [0.3, 1.1 * side(1), 1];
  return [0.6, 0.42, 1];
}

/** As close as it can be with all eight corners in a picture `aspect` times as wide as high. */
export function frameBounds(bounds: Bounds, viewpoint: Vec3, aspect: number): Camera {
  const back = vec3d.normalize(viewpoint);
  const right = vec3d.normalize(vec3d.cross([0, 1, 0], back));
  const up = vec3d.cross(back, right);
  const tangent = Math.tan((outsideFov * Math.PI) / 360) * filled;
  const half = sizeOf(bounds).map((length) => length / 2);
  let distance = diagonalOf(bounds) * 0.6;
  for (let corner = 0; corner < 8; corner++) {
    const offset = half.map((length, axis) => (corner & (1 << axis) ? length : -length));
    const reach = Math.max(Math.abs(vec3d.dot(offset, right)) / aspect, Math.abs(vec3d.dot(offset, up)));
    distance = Math.max(distance, vec3d.dot(offset, back) + reach / tangent);
  }
  const target = centreOf(bounds);
  return { eye: [...vec3d.addScaled(target, back, distance)] as Vec3, target, fovY: outsideFov };
}
