import { mat4d, vec3d } from 'wgpu-matrix';
import type { TracedScene } from '../traced/types.ts';

/**
 * The scene of every check: a black floor at y = 0 meets a glowing wall at z = 0, with sky above it.
 * It is ray-cast on the CPU, so every position is known. Lengths are in radii.
 */
export interface Corner {
  projection: Float64Array;
  view: Float64Array;
  /** Top row first; undefined on sky. */
  surfaces: (Surface | undefined)[];
}

export interface Surface {
  isWall: boolean;
  /** In world space. */
  position: ArrayLike<number>;
  /** Along the view axis. */
  distance: number;
  /** Projected, with 1 at the far plane. */
  depth: number;
}

export type CameraKind = 'perspective' | 'orthographic';

/** No multiple of a workgroup's side, so that threads beyond the picture's edge run too. */
export const [width, height] = [90, 62];
export const [near, far] = [0.5, 20];
export const wallLight = [1, 0.25, 0];
/** The radius in pixels where the floor meets the wall, under the perspective camera. */
export const radiusInPixels = 14;

const wallHeight = 1.2;
const fovY = 0.87;
const orthographicHalfHeight = 1.9;

function projectionOf(kind: CameraKind): Float64Array {
  if (kind === 'perspective') return mat4d.perspective(fovY, width / height, near, far);
  const [x, y] = [(orthographicHalfHeight * width) / height, orthographicHalfHeight];
  return mat4d.ortho(-x, x, -y, y, near, far);
}

export function castCorner(kind: CameraKind): Corner {
  const projection = projectionOf(kind);
  const view = mat4d.lookAt([0.6, 2.5, 4.2], [0, 0.2, 0.8], [0, 1, 0]);
  const toClip = mat4d.multiply(projection, view);
  const toWorld = mat4d.inverse(toClip);
  const surfaces = Array.from({ length: width * height }, (_, pixel): Surface | undefined => {
    const x = (2 * ((pixel % width) + 0.5)) / width - 1;
    const y = 1 - (2 * (Math.floor(pixel / width) + 0.5)) / height;
    const [from, to] = [0, 1].map((z) => vec3d.transformMat4([x, y, z], toWorld));
    const [onFloor, onWall] = [1, 2].map((axis) => vec3d.lerp(from, to, from[axis] / (from[axis] - to[axis])));
    if (onWall[1] > wallHeight) return undefined;
    const isWall = onWall[1] >= 0;
    const position = isWall ? onWall : onFloor;
    const distance = -vec3d.transformMat4(position, view)[2];
    return { isWall, position, distance, depth: vec3d.transformMat4(position, toClip)[2] };
  });
  return { projection, view, surfaces };
}

/** The cosine-weighted share of a floor point's rays that reach, within the radius, a wall this many radii away. */
export function wallShare(distance: number): number {
  return distance < 1 ? (Math.acos(distance) - distance * Math.sqrt(1 - distance ** 2)) / Math.PI : 0;
}

/** The same share of rays that have no end. */
export const endlessWallShare = (distance: number): number => (1 - distance / Math.hypot(distance, wallHeight)) / 2;

/** The corner as two placed squares, wide enough to count as endless. */
export function cornerScene(): TracedScene {
  const square = {
    positions: Float32Array.of(-1, 0, 0, 1, 0, 0, 1, 1, 0, -1, 1, 0),
    indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
    albedo: [0, 0, 0],
  };
  return {
    meshes: [
      { ...square, matrix: mat4d.scaling([100, wallHeight, 1]), emission: wallLight },
      { ...square, matrix: mat4d.scale(mat4d.rotationX(Math.PI / 2), [100, 100, 1]) },
    ],
  };
}
