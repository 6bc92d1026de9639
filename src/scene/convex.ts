import { vec3d } from 'wgpu-matrix';
import { diagonalOf } from './bounds.ts';
import { findSubject } from './subject.ts';
import { cornersAt, forEachTriangle, normalOf, surfaceInstances, triangleCount } from './triangles.ts';
import type { Pose, Scene, Vec3 } from './types.ts';

/** The test takes time by the square of this. A model with more is not called convex. */
const mostTriangles = 2000;
/** A vertex this share of the model's diagonal before a face still counts as on it. */
const planeTolerance = 1e-3;

/** Whether every edge has a face on both sides. */
function isClosed(faces: Vec3[][]): boolean {
  const edges = (step: number): string[] =>
    faces.flatMap((corners) => corners.map((corner, index) => `${corner} ${corners[(index + step) % 3]}`));
  const reversed = new Set(edges(2));
  return edges(1).every((edge) => reversed.has(edge));
}

/** Whether no side of a face that can be seen has any of the model before it, as on a sheet, a box or a ball. */
export function isConvex(scene: Scene, pose: Pose): boolean {
  const surfaces = surfaceInstances(scene);
  if (triangleCount(scene, surfaces) > mostTriangles) return false;
  const faces: Vec3[][] = [];
  forEachTriangle(scene, pose, surfaces, (points, a, b, c) => {
    const corners = cornersAt(points, a, b, c);
    if (normalOf(corners).some(Boolean)) faces.push(corners);
  });
  const showsBacks = scene.materials.some(({ doubleSided }) => doubleSided) && !isClosed(faces);
  const points = faces.flat();
  const tolerance = planeTolerance * diagonalOf(findSubject(scene).bounds);
  return faces.every((corners) => {
    const normal = normalOf(corners);
    const [plane, slack] = [vec3d.dot(normal, corners[0]), tolerance * vec3d.length(normal)];
    return points.every((point) => {
      const height = vec3d.dot(normal, point) - plane;
      return (showsBacks ? Math.abs(height) : height) <= slack;
    });
  });
}
