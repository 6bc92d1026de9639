import * as pc from 'playcanvas';
import type { Collector, SceneFollower } from '../../tracing/follower.ts';
import { setColor, type Look } from '../../tracing/looks.ts';
import type { Shape } from '../../tracing/shapes.ts';
import { numberOf } from '../../tracing/watch.ts';
import { layersBefore, type Mesh } from '../internals.ts';
import { markOf } from '../marks.ts';
import { isFilled } from '../meshes.ts';
import { geometryReader } from './geometry.ts';
import { dynamicBatches, instancesOf, lightsOf, updateVersion } from './internals.ts';
import { readLight } from './lights.ts';
import { readLook } from './materials.ts';

type Follower = SceneFollower<pc.Mesh, pc.Material>;

/** A mesh instance can replace its material's colour, and the follower takes a factor. */
function tintOf(mesh: Mesh, { albedo }: Look): number[] | undefined {
  const own = mesh.getParameter('material_diffuse') as { data: number[] } | undefined;
  return own && albedo.map((value, channel) => own.data[channel] / value);
}

function placeInstances(follower: Follower, mesh: Mesh, shape: Shape, look: Look): boolean {
  const { count, vertexBuffer } = instancesOf(mesh)!;
  // Any other layout needs a shader of its own.
  if (vertexBuffer?.format.size !== 64) return false;
  const stored = vertexBuffer.lock() as ArrayBuffer | Float32Array;
  const matrices = ArrayBuffer.isView(stored) ? stored : new Float32Array(stored);
  const [world, matrix, tint] = [mesh.node.getWorldTransform(), new pc.Mat4(), tintOf(mesh, look)];
  for (let index = 0; index < count; index++) {
    for (let at = 0; at < 16; at++) matrix.data[at] = matrices[16 * index + at];
    follower.place(shape, look, matrix.mul2(world, matrix).data, mesh.castShadows, tint);
  }
  return true;
}

/** Shows the follower a mesh's bones and morphs, and tells whether it has any. */
function isPosed({ others }: Follower, { skinInstance, morphInstance }: Mesh): boolean {
  if (skinInstance) for (const bone of skinInstance.bones) others.seeAll(bone.getWorldTransform().data);
  morphInstance?.morph.targets.forEach((_, index) => others.see(morphInstance.getWeight(index)));
  return !!(skinInstance || morphInstance);
}

/** Tells whether rays have it. */
function place(follower: Follower, mesh: Mesh, look: Look): boolean {
  if (isPosed(follower, mesh) || (mesh.stencilFront?.func ?? pc.FUNC_ALWAYS) !== pc.FUNC_ALWAYS) return false;
  const { base, count } = mesh.mesh.primitive[0];
  const shape = follower.shapeOf(mesh.mesh, look, base, count);
  if (!shape) return false;
  if (instancesOf(mesh)) return placeInstances(follower, mesh, shape, look);
  follower.place(shape, look, mesh.node.getWorldTransform().data, mesh.castShadows, tintOf(mesh, look));
  return true;
}

/** Shows the follower what the frame's camera would draw. */
export function createCollector(frameOf: () => pc.CameraFrame): Collector<pc.Mesh, pc.Material> {
  return {
    ...geometryReader,
    readLook,
    versionOfLook: updateVersion,
    collect(follower) {
      const frame = frameOf();
      const { scene } = frame.app;
      const halves = [false, true].flatMap((isBlended) => layersBefore(frame, pc.LAYERID_IMMEDIATE, isBlended));
      const layers = [...new Set(halves)].filter(({ id, enabled }) => enabled && id !== pc.LAYERID_SKYBOX);
      const batches = dynamicBatches(frame.app);

      for (const { meshInstances } of layers) {
        for (const mesh of meshInstances as Mesh[]) {
          if (!mesh.visible || !mesh.material || !mesh.mesh || !mesh.node || !isFilled(mesh)) continue;
          const look = follower.lookOf(mesh.material);
          if (!look.casts(markOf(mesh, 'castOcclusion'))) continue;
          const parts = mesh.skinInstance && batches.get(mesh);
          const isPlaced = parts ? parts.every((part) => place(follower, part, look)) : place(follower, mesh, look);
          if (!isPlaced) follower.leaveOutside(mesh, mesh.node.getWorldTransform().data);
        }
      }
      for (const light of new Set(layers.flatMap(lightsOf))) {
        if (light.enabled && light.mask & pc.MASK_AFFECT_DYNAMIC) follower.addLight(readLight(light));
      }
      follower.others.seeAll([numberOf(scene.envAtlas), scene.skyboxIntensity]);
      // An environment replaces the ambient colour.
      const ambientScale = Math.PI * (scene.physicalUnits ? scene.ambientLuminance : 1);
      if (!scene.envAtlas) follower.addAmbient(setColor([], scene.ambientLight, ambientScale, 2.2));
    },
  };
}
