import { mat4d, vec3d } from 'wgpu-matrix';
import { diagonalOf, transformBounds } from '../../scene/bounds.ts';
import type { Bounds, Camera } from '../../scene/types.ts';

export interface CameraMatrices {
  view: Float64Array;
  /** Reversed depth; covers the margin too. */
  projection: Float64Array;
  worldToClip: Float64Array;
  near: number;
  far: number;
  orthographic: boolean;
}

/** The nearest that the near plane comes, as a share of the far one. Reversed float depth loses nothing by it. */
const leastNear = 1e-4;

function viewMatrix({ eye, target, up = [0, 1, 0] }: Camera): Float64Array {
  const offset = vec3d.subtract(eye, target);
  const distance = vec3d.length(offset);
  const back = distance > 0 ? vec3d.divScalar(offset, distance) : vec3d.create(0, 0, 1);
  // Looking straight along `up` leaves the roll open, so another axis settles it.
  const sides = [up, [0, 0, -1], [0, 1, 0]].map((axis) => vec3d.cross(axis, back));
  const side = sides.find((candidate) => vec3d.length(candidate) > 1e-9) ?? sides[0];
  const right = vec3d.divScalar(side, vec3d.length(side));
  const viewToWorld = [...right, 0, ...vec3d.cross(back, right), 0, ...back, 0, ...eye, 1];
  return mat4d.inverse(viewToWorld);
}

/** Distances from the camera that hold `bounds`. The near one comes close enough for a model whose diagonal is `size`. */
export function depthRange(
  { view }: Pick<CameraMatrices, 'view'>,
  bounds: Bounds,
  size = diagonalOf(bounds),
): number[] {
  const seen = transformBounds(bounds, view);
  const slack = 0.02 * size;
  const far = Math.max(-seen.min[2], 0) * 1.001 + slack;
  return [Math.max(-seen.max[2] * 0.999 - slack, Math.min(far, size) * leastNear), far];
}

/** `width` and `height` are the picture's, without the margin. The clip planes hug `bounds`, and come close enough for `subject`. */
export function cameraMatrices(
  camera: Camera,
  bounds: Bounds,
  width: number,
  height: number,
  margin: number,
  subject = bounds,
): CameraMatrices {
  const view = viewMatrix(camera);
  const [near, far] = depthRange({ view }, bounds, diagonalOf(subject));

  const orthographic = camera.orthoHeight !== undefined;
  const pictureHeight = camera.orthoHeight ?? 2 * Math.tan((camera.fovY * Math.PI) / 360);
  const pixelSize = pictureHeight / height;
  const projection = new Float64Array(16);
  projection[0] = 2 / (pixelSize * (width + 2 * margin));
  projection[5] = 2 / (pixelSize * (height + 2 * margin));
  projection[10] = (orthographic ? 1 : near) / (far - near);
  projection[14] = far * projection[10];
  projection[11] = orthographic ? 0 : -1;
  projection[15] = orthographic ? 1 : 0;
  return { view, projection, worldToClip: mat4d.multiply(projection, view), near, far, orthographic };
}
