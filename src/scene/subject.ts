import { boundsAround, contains, cornersOf, diagonalOf, emptyBounds, growBounds, widened } from './bounds.ts';
import { instanceBounds } from './deform.ts';
import { chooseRegion } from './subject/choice.ts';
import { grownPose } from './subject/grownPose.ts';
import { sampleTriangles } from './subject/samples.ts';
import { forEachTriangle, surfaceInstances, triangleBounds, triangleCount } from './triangles.ts';
import type { Bounds, Pose, Scene, Vec3 } from './types.ts';

/** What there is to look at: the scene without its sky dome, vast ground, parked copies and stray parts. */
export interface Subject {
  bounds: Bounds;
  /** Points that must be in the picture for all of it to be. */
  outline: Vec3[];
  /** The pose that it was found in. */
  pose: Pose;
  /** False if anything was left out. */
  isWholeScene: boolean;
  /** The instances that have a part in it. */
  instances: number[];
  /** How many of its triangles block light. */
  solidTriangles: number;
}

/** Nothing is left out unless that makes the view this many times smaller. */
const leastGain = 1.5;
/** Lines and points join the triangles if that makes the view at most this many times larger. */
const wireframeWidening = 2.5;
/** Thinned samples fall short of the true extent by less than this share of it. */
const samplingSlack = 0.05;
/** With more instances than this, the outline is that of the whole box. */
const mostOutlined = 2000;

const subjects = new WeakMap<Scene, Subject>();

const isSolid = (scene: Scene, instance: number): boolean =>
  scene.materials[scene.instances[instance].material].alphaMode !== 'blend';

function wholeScene(scene: Scene, pose: Pose): Subject {
  const instances = [...scene.instances.keys()];
  const boxes =
    instances.length > mostOutlined
      ? [scene.bounds]
      : instances.map((index) => instanceBounds(scene, pose, index) ?? scene.bounds);
  const solid = surfaceInstances(scene).filter((index) => isSolid(scene, index));
  return {
    ...{ pose, instances, bounds: scene.bounds, isWholeScene: true },
    outline: boxes.flatMap(cornersOf),
    solidTriangles: triangleCount(scene, solid),
  };
}

/** Made of exactly the triangles that lie within `region`. */
function partOfScene(scene: Scene, pose: Pose, region: Bounds): Subject {
  const around = widened(region, samplingSlack * diagonalOf(region));
  const [bounds, box] = [emptyBounds(), emptyBounds()];
  const instances = new Set<number>();
  let solidTriangles = 0;
  forEachTriangle(scene, pose, surfaceInstances(scene), (p, a, b, c, instance) => {
    if (!contains(around, triangleBounds(p, a, b, c, box))) return;
    growBounds(bounds, box);
    instances.add(instance);
    if (isSolid(scene, instance)) solidTriangles++;
  });
  return { bounds, outline: cornersOf(bounds), pose, isWholeScene: false, instances: [...instances], solidTriangles };
}

/** Whether lines and points are most of the model, or lie close around its triangles. */
function wiresCount(scene: Scene, pose: Pose, region: Bounds): boolean {
  const surfaces = new Set(surfaceInstances(scene));
  const wires = [...scene.instances.keys()].filter((index) => !surfaces.has(index));
  const box = boundsAround([region, ...wires.map((index) => instanceBounds(scene, pose, index) ?? scene.bounds)]);
  if (leastGain * diagonalOf(box) < diagonalOf(scene.bounds)) return false;
  const outnumber = triangleCount(scene, wires) > 10 * triangleCount(scene, [...surfaces]);
  return outnumber || diagonalOf(box) <= wireframeWidening * diagonalOf(region);
}

function search(scene: Scene): Subject {
  const rest = scene.pose();
  if (scene.staging) return wholeScene(scene, rest);
  const pose = grownPose(scene) ?? rest;
  const fileOrigin = (scene.origin ?? [0, 0, 0]).map((part) => -part) as Vec3;
  const region = chooseRegion(sampleTriangles(scene, pose), fileOrigin);
  if (!region) return wholeScene(scene, rest);
  // The scene's own bounds are those at rest.
  if (pose !== rest) return partOfScene(scene, pose, region);
  const hasWires = surfaceInstances(scene).length < scene.instances.length;
  const isWhole =
    diagonalOf(scene.bounds) <= leastGain * diagonalOf(region) || (hasWires && wiresCount(scene, pose, region));
  return isWhole ? wholeScene(scene, pose) : partOfScene(scene, pose, region);
}

/** Found from the triangles alone, however the file splits them into nodes and primitives. Worked out once a scene. */
export function findSubject(scene: Scene): Subject {
  if (!subjects.has(scene)) subjects.set(scene, search(scene));
  return subjects.get(scene)!;
}
