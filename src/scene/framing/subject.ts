import { diagonalOf, emptyBounds, growBounds, sizeOf, transformBounds } from '../bounds.ts';
import type { Bounds, Pose, Scene } from '../types.ts';

/** An instance's box in scene space. For a deformed instance only the scene's own box is known to hold it. */
export function instanceBounds(scene: Scene, pose: Pose, index: number): Bounds | undefined {
  const { matrix, jointMatrices, morphWeights } = pose.instances[index];
  if (jointMatrices || morphWeights?.some((weight) => weight !== 0)) return undefined;
  return transformBounds(scene.geometries[scene.instances[index].geometry].bounds, matrix);
}

/** A ground plane is this flat, and this many times the size of what stands on it. */
const ground = { flatness: 0.01, sizeRatio: 4 };

/** What there is to look at: the scene without any vast ground plane under it. */
export function subjectBounds(scene: Scene): Bounds {
  const pose = scene.pose();
  const whole = diagonalOf(scene.bounds);
  const rest = emptyBounds();
  for (const index of scene.instances.keys()) {
    const bounds = instanceBounds(scene, pose, index) ?? scene.bounds;
    const isGround = sizeOf(bounds)[1] < ground.flatness * whole && diagonalOf(bounds) > whole / 2;
    if (!isGround) growBounds(rest, bounds);
  }
  const size = diagonalOf(rest);
  return size > 0 && size * ground.sizeRatio < whole ? rest : scene.bounds;
}
