import { mat4d } from 'wgpu-matrix';
import { boundsOfPositions, diagonalOf, emptyBounds, farCentreOf, growBounds, transformBounds } from '../bounds.ts';
import { deformedPositions } from '../deform.ts';
import { memoize } from '../memoize.ts';
import type { Bounds, Geometry, InstancePose, Pose, Scene, Vec3 } from '../types.ts';
import { type Animation, sampleChannel } from './animation.ts';
import type { LoadContext } from './context.ts';
import { composeMatrix, restMatrix, restTransform, type Transform, withDescendants } from './hierarchy.ts';
import { invalid, item } from './json.ts';
import { readCamera, readLight } from './lightsAndCameras.ts';
import { createPoser, type Placement } from './placements.ts';
import type { ScenePlan } from './plan.ts';

type WorldOf = (node: number) => Float64Array;

interface Rest {
  worlds: Float64Array[];
  instances: InstancePose[];
  bounds: Bounds;
}

/** Node matrices, instance poses and bounds at rest, with `origin` moved to zero. */
async function restAround(
  origin: Vec3,
  { hierarchy }: ScenePlan,
  placements: Placement[],
  geometries: Geometry[],
  { json, pace }: LoadContext,
): Promise<Rest> {
  const top = mat4d.translation(origin.map((part) => 0 - part));
  const worlds = new Array<Float64Array>(hierarchy.order.length);
  await pace.each(hierarchy.order.length, (index) => {
    const node = hierarchy.order[index];
    worlds[node] = mat4d.multiply(worlds[hierarchy.parents[node]] ?? top, restMatrix(item(json, 'nodes', node)));
  });
  const poseOf = createPoser((node) => worlds[node]);
  const instances: InstancePose[] = [];
  const bounds = emptyBounds();
  await pace.each(placements.length, (index) => {
    const pose = poseOf(placements[index]);
    const geometry = geometries[placements[index].geometry];
    const deformed = deformedPositions(geometry, pose);
    const local = deformed === geometry.positions ? geometry.bounds : boundsOfPositions(deformed);
    growBounds(bounds, transformBounds(local, pose.matrix));
    instances.push(pose);
  });
  if (!Number.isFinite(diagonalOf(bounds))) throw invalid('its transforms give positions that are not finite numbers');
  return { worlds, instances, bounds };
}

export async function buildPoses(
  plan: ScenePlan,
  placements: Placement[],
  geometries: Geometry[],
  animations: Animation[],
  context: LoadContext,
  start: Vec3 = [0, 0, 0],
): Promise<Pick<Scene, 'pose' | 'bounds' | 'origin'>> {
  // The bounds come from f32 poses, so the first centre is rough; another round corrects it.
  let origin = start;
  let rest = await restAround(origin, plan, placements, geometries, context);
  for (let round = 0; round < 2; round++) {
    const centre = farCentreOf(rest.bounds);
    if (!centre) break;
    origin = origin.map((part, axis) => part + centre[axis]) as Vec3;
    rest = await restAround(origin, plan, placements, geometries, context);
  }
  // A lone point still needs a size for cameras and shadows to fit.
  if (diagonalOf(rest.bounds) === 0) growBounds(rest.bounds, { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] });
  return { origin, bounds: rest.bounds, pose: createPose(context.json, plan, placements, animations, rest, origin) };
}

/** Keys are f32, so a clip of 0.7 s ends a little before or after 0.7. As a share of its length. */
const keyRounding = 1e-6;

/** The clip loops, but its own end shows the last pose and not the first again. */
function timeInClip(seconds: number, length: number): number {
  if (Math.abs(seconds - length) <= keyRounding * length) return length;
  return seconds - Math.floor(seconds / length) * length || 0;
}

/** Kept apart from the load's context, so that a scene does not hold on to its file's bytes. */
function createPose(
  file: LoadContext['json'],
  { hierarchy, shownNodes }: ScenePlan,
  placements: Placement[],
  animations: Animation[],
  rest: Rest,
  origin: Vec3,
): Scene['pose'] {
  const json = { asset: file.asset, nodes: file.nodes, cameras: file.cameras, extensions: file.extensions };
  const nodes = json.nodes ?? [];
  const top = mat4d.translation(origin.map((part) => 0 - part));
  const lightOf = (node: number): number => nodes[node].extensions?.KHR_lights_punctual?.light;
  const lightNodes = shownNodes.filter((node) => lightOf(node) !== undefined);
  const cameraNodes = shownNodes.filter((node) => nodes[node].camera !== undefined);
  const assemble = (instances: InstancePose[], worldOf: WorldOf): Pose => ({
    instances,
    lights: lightNodes.map((node) => readLight(json, lightOf(node), worldOf(node))),
    cameras: cameraNodes.map((node) => readCamera(json, node, worldOf(node), rest.bounds)),
  });
  const restPose = assemble(rest.instances, (node) => rest.worlds[node]);

  const reachOf = memoize(({ channels }: Animation) => {
    const targets = (morphs: boolean): number[] =>
      channels.filter(({ path }) => (path === 'weights') === morphs).map(({ node }) => node);
    const moved = new Set(withDescendants(hierarchy, targets(false)));
    const morphed = new Set(targets(true));
    const changes = ({ node, skin }: Placement): boolean =>
      morphed.has(node) || (skin ? skin.joints.some((joint) => moved.has(joint)) : moved.has(node));
    return { moved, changed: [...placements.keys()].filter((index) => changes(placements[index])) };
  });

  return (index, seconds = 0) => {
    const animation = index === undefined ? undefined : animations[index];
    if (!animation) return restPose;
    const time = timeInClip(seconds, animation.seconds);
    const transforms = new Map<number, Transform>();
    const weights = new Map<number, number[]>();
    for (const channel of animation.channels) {
      const { node, path } = channel;
      const value = sampleChannel(channel, time);
      if (path === 'weights') weights.set(node, value);
      else transforms.set(node, { ...(transforms.get(node) ?? restTransform(nodes[node])), [path]: value });
    }
    const { moved, changed } = reachOf(animation);
    const worlds = new Map<number, Float64Array>();
    const worldOf: WorldOf = (node) => worlds.get(node) ?? rest.worlds[node] ?? top;
    for (const node of moved) {
      const transform = transforms.get(node);
      const local = transform ? composeMatrix(transform) : restMatrix(nodes[node]);
      worlds.set(node, mat4d.multiply(worldOf(hierarchy.parents[node]), local));
    }
    const poseOf = createPoser(worldOf, (node) => weights.get(node));
    const instances = rest.instances.slice();
    for (const instance of changed) instances[instance] = poseOf(placements[instance]);
    return assemble(instances, worldOf);
  };
}
