import type { Camera, Vec3 } from '../types.ts';
import { type FloorPlan, headings } from './floorPlan.ts';
import { probe, toScene, type Voxels } from './voxels.ts';

export const insideFov = 60;
/** The views that are most open get a closer look. */
const shortlisted = 800;
/** Tangents of the angles at which a view is sampled, across and upwards. */
const across = [0.12, 0.3, 0.55, 0.9];
const upwards = [-0.5, -0.25, 0, 0.3];

interface View {
  eye: Vec3;
  heading: Vec3;
  depth: number;
  /** A cheap forecast of the score. A glimpse through a door is deep, but not open. */
  openness: number;
}

function rayOf([x, , z]: Vec3, right: number, up: number): Vec3 {
  const length = Math.hypot(1, right, up);
  return [(x - z * right) / length, up / length, (z + x * right) / length];
}

/** High for a deep, detailed view with nothing close to the eye, and about as much to the left as to the right. */
function scoreOf(voxels: Voxels, { eye, heading, depth }: View): number {
  let score = 0;
  for (const up of upwards) {
    for (const side of across) {
      const [left, right] = [-side, side].map((offset) => {
        const { distance, met, detailed } = probe(voxels, eye, rayOf(heading, offset, up));
        return Math.log(1 + (met === 'front' ? distance : distance / 2)) + (detailed ? 0.7 : 0);
      });
      score += (left + right) / 2 - Math.abs(left - right) / 2;
    }
  }
  return score / (upwards.length * across.length) + Math.log(1 + depth) / 2;
}

/** The best view at eye height, if there is anywhere to stand. */
export function findInsideView(voxels: Voxels, { spots, eyeHeight }: FloorPlan): Camera | undefined {
  const directions = headings(24);
  const views = spots.flatMap(([x, y, z]): View[] => {
    const eye: Vec3 = [x, y + eyeHeight, z];
    const probes = directions.map((heading) => probe(voxels, eye, heading));
    if (probes.some(({ distance }) => distance < eyeHeight / 2)) return [];
    const depths = probes.map(({ distance, met }) => (met === 'front' ? distance : distance / 4));
    return depths.map((depth, index) => {
      const nearby = [-2, -1, 0, 1, 2].map((turn) => depths[(index + turn + depths.length) % depths.length]);
      return {
        eye,
        heading: directions[index],
        depth,
        openness: nearby.reduce((sum, each) => sum + Math.log(1 + each), 0),
      };
    });
  });
  const [best] = views
    .sort((a, b) => b.openness - a.openness)
    .slice(0, shortlisted)
    .map((view) => ({ ...view, score: scoreOf(voxels, view) }))
    .sort((a, b) => b.score - a.score);
  if (!best) return undefined;

  const { heading, depth } = best;
  const ahead = (distance: number, rise = 0): Vec3 => [
    best.eye[0] + heading[0] * distance,
    best.eye[1] + rise,
    best.eye[2] + heading[2] * distance,
  ];
  // Look up a little in a tall space, and down at the furniture in a low one.
  const isTall = probe(voxels, ahead(depth / 2), [0, 1, 0]).distance > 2 * eyeHeight;

  // Even in a tall room the view is nearly level, or the viewer's toolbar would hide the floor.
  return {
    eye: toScene(voxels, best.eye),
    target: toScene(voxels, ahead(depth / 2, (depth / 2) * (isTall ? 0.03 : -0.12))),
    fovY: insideFov,
  };
}
