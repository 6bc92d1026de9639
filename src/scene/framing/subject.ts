import { diagonalOf, emptyBounds, growBounds, sizeOf, transformBounds } from '../bounds.ts';
import type { Bounds, Pose, Scene, Vec3 } from '../types.ts';

/** An instance's box in scene space; undefined if it is deformed, when only the scene's own box is known to hold it. */
export function instanceBounds(scene: Scene, pose: Pose, index: number): Bounds | undefined {
  const { matrix, jointMatrices, morphWeights } = pose.instances[index];
  if (jointMatrices || morphWeights?.some((weight) => weight !== 0)) return undefined;
  return transformBounds(scene.geometries[scene.instances[index].geometry].bounds, matrix);
}

/** What there is to look at: the scene without any vast ground plane under it. */
export interface Subject {
  bounds: Bounds;
  /** Points that must be in the picture for all of it to be. */
  outline: Vec3[];
}

/** A ground plane is this flat, and this many times the size of what stands on it. */
const ground = { flatness: 0.01, sizeRatio: 4 };
/** With more instances than this, the outline is that of the whole box. */
const mostOutlined = 2000;

const cornersOf = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, corner) => min.map((low, axis) => (corner & (1 << axis) ? max[axis] : low)) as Vec3);

export const boxSubject = (bounds: Bounds): Subject => ({ bounds, outline: cornersOf(bounds) });

export function findSubject(scene: Scene): Subject {
  const pose = scene.pose();
  const whole = diagonalOf(scene.bounds);
  const boxes = scene.instances.map((_, index) => instanceBounds(scene, pose, index) ?? scene.bounds);
  const standing = boxes.filter((box) => sizeOf(box)[1] >= ground.flatness * whole || diagonalOf(box) <= whole / 2);
  const standingBounds = standing.reduce(growBounds, emptyBounds());
  const size = diagonalOf(standingBounds);
  const [bounds, parts] =
    size > 0 && size * ground.sizeRatio < whole ? [standingBounds, standing] : [scene.bounds, boxes];
  return parts.length > mostOutlined ? boxSubject(bounds) : { bounds, outline: parts.flatMap(cornersOf) };
}
