import { vec3d } from 'wgpu-matrix';
import { mirrors, posedPositions } from './deform.ts';
import { checkLimit, limits } from './limits.ts';
import type { Bounds, Pose, Scene, Vec3 } from './types.ts';

export interface SceneTriangles {
  /** 9 a triangle, in scene space, deformed. Front faces are counter-clockwise, under negative scale too. */
  positions: Float32Array;
  /** 6 a triangle: the base colour texture's coordinates, transformed. Zero without that texture. */
  uvs: Float32Array;
  /** 1 a triangle. */
  materials: Uint32Array;
}

/** The indices of the instances that are made of triangles. */
export const surfaceInstances = ({ instances, geometries }: Scene): number[] =>
  [...instances.keys()].filter((index) => geometries[instances[index].geometry].topology === 'triangle-list');

/** Those of them that block light, which blended materials do not. */
export const solidInstances = (scene: Scene): number[] =>
  surfaceInstances(scene).filter((index) => scene.materials[scene.instances[index].material].alphaMode !== 'blend');

export function triangleCount(scene: Scene, instances: number[]): number {
  return instances.reduce(
    (sum, index) => sum + scene.geometries[scene.instances[index].geometry].indices.length / 3,
    0,
  );
}

/** `a`, `b` and `c` are where a triangle's corners begin in `points`, counter-clockwise from its front. */
type TriangleVisitor = (points: Float32Array, a: number, b: number, c: number, instance: number) => boolean | void;

/** Visits the triangles of `instances` in scene space, until `visit` returns true. */
export function forEachTriangle(scene: Scene, pose: Pose, instances: number[], visit: TriangleVisitor): void {
  for (const instance of instances) {
    const geometry = scene.geometries[scene.instances[instance].geometry];
    const { indices } = geometry;
    const points = posedPositions(geometry, pose.instances[instance]);
    const [second, third] = mirrors(pose.instances[instance].matrix) ? [2, 1] : [1, 2];
    for (let at = 0; at < indices.length; at += 3) {
      if (visit(points, 3 * indices[at], 3 * indices[at + second], 3 * indices[at + third], instance)) return;
    }
  }
}

export const cornersAt = (points: Float32Array, ...starts: number[]): Vec3[] =>
  starts.map((at) => [points[at], points[at + 1], points[at + 2]]);

/** Of the front, and twice as long as the triangle's area. */
export const normalOf = ([a, b, c]: Vec3[]): Float64Array => vec3d.cross(vec3d.subtract(b, a), vec3d.subtract(c, a));

/** The edges `u` from a to b and `v` from a to c, and their cross product `n`. Plain numbers, for loops over millions. */
type TriangleMeasures = Record<`${'u' | 'v' | 'n'}${'x' | 'y' | 'z'}` | 'twiceArea', number>;

export function measureTriangle(p: Float32Array, a: number, b: number, c: number): TriangleMeasures {
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  return { ux, uy, uz, vx, vy, vz, nx, ny, nz, twiceArea: Math.sqrt(nx * nx + ny * ny + nz * nz) };
}

/** Fills `box` and returns it. */
export function triangleBounds(points: Float32Array, a: number, b: number, c: number, box: Bounds): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    box.min[axis] = Math.min(points[a + axis], points[b + axis], points[c + axis]);
    box.max[axis] = Math.max(points[a + axis], points[b + axis], points[c + axis]);
  }
  return box;
}

export function sceneTriangles(scene: Scene, pose: Pose): SceneTriangles {
  const solid = solidInstances(scene);
  const count = triangleCount(scene, solid);
  checkLimit('The scene', count, 'triangles to trace', Math.floor(limits.fileBytes / 36));
  const positions = new Float32Array(count * 9);
  const uvs = new Float32Array(count * 6);
  const materials = new Uint32Array(count);
  let corner = 0;
  for (const index of solid) {
    const instance = scene.instances[index];
    const geometry = scene.geometries[instance.geometry];
    const { indices } = geometry;
    const posed = posedPositions(geometry, pose.instances[index]);
    const order = mirrors(pose.instances[index].matrix) ? [0, 1, -1] : [0, 0, 0];
    const texture = scene.materials[instance.material].baseColorTexture;
    const sourceUvs = texture?.uvSet === 1 ? geometry.uv1 : geometry.uv0;
    materials.fill(instance.material, corner / 3, (corner + indices.length) / 3);
    for (let at = 0; at < indices.length; at++, corner++) {
      const vertex = indices[at + order[at % 3]];
      for (let axis = 0; axis < 3; axis++) positions[corner * 3 + axis] = posed[vertex * 3 + axis];
      if (!texture) continue;
      const { transform } = texture;
      const u = sourceUvs?.[vertex * 2] ?? 0;
      const v = sourceUvs?.[vertex * 2 + 1] ?? 0;
      uvs[corner * 2] = transform[0] * u + transform[2] * v + transform[4];
      uvs[corner * 2 + 1] = transform[1] * u + transform[3] * v + transform[5];
    }
  }
  return { positions, uvs, materials };
}
