import { transformBounds } from './bounds.ts';
import type { Bounds, Geometry, InstancePose, Pose, Scene } from './types.ts';

function morphed({ positions, morphTargets }: Geometry, morphWeights?: Float32Array): Float32Array {
  let result = positions;
  morphTargets.forEach(({ positions: offsets }, target) => {
    const weight = morphWeights?.[target];
    if (!offsets || !weight) return;
    if (result === positions) result = positions.slice();
    for (let index = 0; index < result.length; index++) result[index] += weight * offsets[index];
  });
  return result;
}

/** Positions after morphing and skinning, before `pose.matrix`. The geometry's own array if nothing deforms it. */
export function deformedPositions(geometry: Geometry, { morphWeights, jointMatrices }: InstancePose): Float32Array {
  const source = morphed(geometry, morphWeights);
  const { joints, weights } = geometry;
  if (!jointMatrices || !joints || !weights) return source;
  const skinned = new Float32Array(source.length);
  for (let vertex = 0; vertex < source.length / 3; vertex++) {
    const [x, y, z] = [source[vertex * 3], source[vertex * 3 + 1], source[vertex * 3 + 2]];
    for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
      if (weights[slot] === 0) continue;
      for (let axis = 0, at = joints[slot] * 16; axis < 3; axis++, at++) {
        const moved = jointMatrices[at] * x + jointMatrices[at + 4] * y + jointMatrices[at + 8] * z;
        skinned[vertex * 3 + axis] += weights[slot] * (moved + jointMatrices[at + 12]);
      }
    }
  }
  return skinned;
}

/** An instance's vertices in scene space. */
export function posedPositions(geometry: Geometry, pose: InstancePose): Float32Array {
  const source = deformedPositions(geometry, pose);
  const { matrix } = pose;
  const posed = new Float32Array(source.length);
  for (let at = 0; at < source.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const turned = matrix[axis] * source[at] + matrix[axis + 4] * source[at + 1] + matrix[axis + 8] * source[at + 2];
      posed[at + axis] = turned + matrix[axis + 12];
    }
  }
  return posed;
}

/** An instance's box in scene space; undefined if it is deformed, when only the scene's own box is known to hold it. */
export function instanceBounds(scene: Scene, pose: Pose, index: number): Bounds | undefined {
  const { matrix, jointMatrices, morphWeights } = pose.instances[index];
  if (jointMatrices || morphWeights?.some((weight) => weight !== 0)) return undefined;
  return transformBounds(scene.geometries[scene.instances[index].geometry].bounds, matrix);
}

/** Whether the matrix turns front faces clockwise. */
export const mirrors = (m: Float32Array): boolean =>
  m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]) < 0;
