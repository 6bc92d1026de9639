import { instanceBounds, posedPositions } from '../deform.ts';
import { solidInstances, surfaceInstances } from '../triangles.ts';
import type { Bounds, Pose, Scene, Vec3 } from '../types.ts';

function meetsBox({ min, max }: Bounds, origin: Vec3, direction: Vec3, farthest: number): boolean {
  let [enter, leave] = [0, farthest];
  for (let axis = 0; axis < 3; axis++) {
    if (direction[axis] === 0) {
      if (origin[axis] < min[axis] || origin[axis] > max[axis]) return false;
      continue;
    }
    const [a, b] = [min[axis], max[axis]].map((plane) => (plane - origin[axis]) / direction[axis]);
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave * (1 + 1e-6);
}

/** The nearest hit on either side of any triangle, in lengths of `direction` (Möller and Trumbore 1997). */
function nearestHit(p: Float32Array, indices: Uint32Array, origin: Vec3, [dx, dy, dz]: Vec3): number {
  let nearest = Infinity;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3];
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const [sx, sy, sz] = [origin[0] - p[a], origin[1] - p[a + 1], origin[2] - p[a + 2]];
    const [hx, hy, hz] = [dy * vz - dz * vy, dz * vx - dx * vz, dx * vy - dy * vx];
    const determinant = ux * hx + uy * hy + uz * hz;
    const u = (sx * hx + sy * hy + sz * hz) / determinant;
    if (!(u >= 0 && u <= 1)) continue;
    const [qx, qy, qz] = [sy * uz - sz * uy, sz * ux - sx * uz, sx * uy - sy * ux];
    const v = (dx * qx + dy * qy + dz * qz) / determinant;
    const distance = (vx * qx + vy * qy + vz * qz) / determinant;
    if (v >= 0 && u + v <= 1 && distance > 0 && distance < nearest) nearest = distance;
  }
  return nearest;
}

/** Where a ray first meets a triangle. It passes through blended materials, unless it meets nothing else. */
export function pickPoint(scene: Scene, pose: Pose, origin: Vec3, direction: Vec3): Vec3 | undefined {
  for (const candidates of [solidInstances, surfaceInstances]) {
    let nearest = Infinity;
    for (const index of candidates(scene)) {
      const geometry = scene.geometries[scene.instances[index].geometry];
      const bounds = instanceBounds(scene, pose, index);
      if (bounds && !meetsBox(bounds, origin, direction, nearest)) continue;
      const points = posedPositions(geometry, pose.instances[index]);
      nearest = Math.min(nearest, nearestHit(points, geometry.indices, origin, direction));
    }
    if (nearest < Infinity) return origin.map((part, axis) => part + direction[axis] * nearest) as Vec3;
  }
  return undefined;
}
