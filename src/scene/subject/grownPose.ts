import type { InstancePose, Pose, Scene } from '../types.ts';

/** Moments of the first animation that are tried, as shares of its length. */
const moments = [1, 0.5, 0.25, 0.75];
/** The rest pose stays unless the model is this many times larger at one of them. */
const leastGrowth = 4;

function largestScale(matrices: Float32Array): number {
  let largest = 0;
  for (let column = 0; column < matrices.length; column += 4) {
    if (column % 16 === 12) continue;
    largest = Math.max(largest, Math.hypot(matrices[column], matrices[column + 1], matrices[column + 2]));
  }
  return largest;
}

export const scaleOf = ({ matrix, jointMatrices }: InstancePose): number => largestScale(jointMatrices ?? matrix);

/** A pose from the first animation, if at rest the model has been scaled to next to nothing. */
export function grownPose(scene: Scene): Pose | undefined {
  const rest = scene.pose();
  const [animation] = scene.animations;
  if (!animation) return undefined;
  const poses = moments.map((share) => scene.pose(0, share * animation.seconds));
  const fullScales = rest.instances.map((own, index) =>
    Math.max(scaleOf(own), ...poses.map(({ instances }) => (instances[index] === own ? 0 : scaleOf(instances[index])))),
  );
  /** Triangles' corners, each by the share of its full size that it has. */
  const bulkOf = ({ instances }: Pose): number =>
    instances.reduce((sum, own, index) => {
      const { length } = scene.geometries[scene.instances[index].geometry].indices;
      return sum + (length * scaleOf(own)) / (fullScales[index] || 1);
    }, 0);
  const bulks = poses.map(bulkOf);
  const largest = Math.max(...bulks);
  return largest > leastGrowth * bulkOf(rest) ? poses[bulks.indexOf(largest)] : undefined;
}
