import { centreOf, cornersOf, diagonalOf, emptyBounds, growBounds } from './bounds.ts';
import { type FloorPlan, findFloorPlan } from './framing/floorPlan.ts';
import { findInsideView, insideFov } from './framing/insideView.ts';
import { frameSubject, openingViewpoint, openPlanViewpoint, viewpointOf } from './framing/outsideView.ts';
import { toScene, voxelize, type Voxels } from './framing/voxels.ts';
import { findSubject, type Subject } from './subject.ts';
import type { Bounds, Camera, Scene, Vec3 } from './types.ts';

export { pickPoint } from './framing/pick.ts';

interface Survey extends Subject {
  voxels: Voxels;
  plan: FloorPlan;
}

const surveys = new WeakMap<Scene, Survey>();
const usualAspect = 16 / 9;

function survey(scene: Scene): Survey {
  let known = surveys.get(scene);
  if (!known) {
    const subject = findSubject(scene);
    const voxels = voxelize(scene, subject);
    surveys.set(scene, (known = { ...subject, voxels, plan: findFloorPlan(voxels) }));
  }
  return known;
}

/** The main floor at the building's full height, without whatever stands around outside. */
function roomsOf({ bounds, voxels, plan }: Survey): Bounds {
  const rooms = emptyBounds();
  for (const spot of plan.spots) growBounds(rooms, { min: toScene(voxels, spot), max: toScene(voxels, spot) });
  // Outer walls, and the furniture along them, lie beyond the last places to stand.
  const margin = diagonalOf(rooms) / 20;
  const min = rooms.min.map((low, axis) => Math.max(low - margin, bounds.min[axis])) as Vec3;
  const max = rooms.max.map((high, axis) => (axis === 1 ? bounds.max[1] : Math.min(high + margin, bounds.max[axis])));
  return { min, max: max as Vec3 };
}

/** The whole subject, in a picture `aspect` times as wide as high. */
export function outsideCamera(scene: Scene, aspect = usualAspect): Camera {
  const known = survey(scene);
  const { bounds, voxels, plan } = known;
  if (plan.isBuilding && !plan.isRoofed) {
    const rooms = roomsOf(known);
    return frameSubject({ bounds: rooms, outline: cornersOf(rooms) }, openPlanViewpoint, aspect);
  }
  if (plan.opening) return frameSubject(known, openingViewpoint(plan.opening), aspect);
  const facing = voxels.facing.map((part) => part / (voxels.area || 1)) as Vec3;
  return frameSubject(known, viewpointOf(bounds, facing), aspect);
}

/** At eye height on the main floor, along its best sight line. A model without a floor gives a close view. */
export function insideCamera(scene: Scene): Camera {
  if (scene.staging) return structuredClone(scene.staging.camera);
  const { bounds, voxels, plan } = survey(scene);
  const view = findInsideView(voxels, plan);
  if (view) return view;
  const target = centreOf(bounds);
  const eye = outsideCamera(scene).eye.map((part, axis) => (part + target[axis]) / 2) as Vec3;
  return { eye, target, fovY: insideFov };
}

/** Inside a building, unless it has no roof and shows more from above; outside anything else. */
export function openingCamera(scene: Scene, aspect = usualAspect): Camera {
  if (scene.staging) return structuredClone(scene.staging.camera);
  const { plan } = survey(scene);
  return plan.isBuilding && plan.isRoofed ? insideCamera(scene) : outsideCamera(scene, aspect);
}

/** An occlusion radius in scene units, to two significant digits. */
export function suggestedRadius(scene: Scene): number {
  if (scene.staging?.radius) return scene.staging.radius;
  const { bounds, voxels, plan, solidTriangles } = survey(scene);
  // In a building it lies between the size of a person and that of the whole.
  // Outside, a model of few triangles has few and large features, which need a larger share of its size.
  const share = 0.1 * (1000 / solidTriangles) ** (1 / 6);
  const radius = plan.isBuilding
    ? Math.sqrt(plan.eyeHeight * voxels.cellSize * diagonalOf(bounds)) / 8
    : diagonalOf(bounds) * Math.min(Math.max(share, 0.04), 0.12);
  return Number(radius.toPrecision(2));
}
