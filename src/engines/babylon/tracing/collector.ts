import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { MultiMaterial } from '@babylonjs/core/Materials/multiMaterial.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Collector, SceneFollower } from '../../tracing/follower.ts';
import { setColor, type Look } from '../../tracing/looks.ts';
import type { Shape } from '../../tracing/shapes.ts';
import { numberOf } from '../../tracing/watch.ts';
import { layerOf } from '../layers.ts';
import { markOf } from '../marks.ts';
import { familyOf } from '../surfaces.ts';
import { geometryReader } from './geometry.ts';
import { falloffOf, thinInstancesOf } from './internals.ts';
import { ambientOf, lightsOf, readLight, type Shading } from './lights.ts';
import { readLook } from './materials.ts';
import { ShadowCasters } from './shadowCasters.ts';

type Follower = SceneFollower<Geometry, Material>;

const [instance, tint] = [new Matrix(), [1, 1, 1]];

function placeThinInstances(follower: Follower, mesh: Mesh, shape: Shape, look: Look, castsShadow: boolean): boolean {
  const { matrices, colors } = thinInstancesOf(mesh);
  if (!matrices) return false;
  const world = mesh.getWorldMatrix();
  for (let index = 0; index < mesh.thinInstanceCount; index++) {
    Matrix.FromArrayToRef(matrices, 16 * index, instance).multiplyToRef(world, instance);
    follower.place(shape, look, instance.m, castsShadow, colors?.subarray(4 * index, 4 * index + 3));
  }
  return true;
}

/** Shows the follower a mesh's bones and morphs, and tells whether anything moves its vertices. */
function isPosed(follower: Follower, mesh: Mesh): boolean {
  const { skeleton, morphTargetManager: morphs, bakedVertexAnimationManager: baked } = mesh;
  if (skeleton) follower.others.seeAll(skeleton.getTransformMatrices(mesh));
  if (morphs) follower.others.seeAll(morphs.influences ?? []);
  if (baked) follower.others.see(baked.time);
  return !!(skeleton || morphs || baked);
}

/** Shows the follower what `camera` would draw. */
export function createCollector(camera: Camera): Collector<Geometry, Material> {
  const scene = camera.getScene();
  const shadowCasters = new ShadowCasters();
  /** How many materials take lights in each way. Rays know only one. */
  let votes: Record<Shading, number>;

  function addMesh(follower: Follower, mesh: AbstractMesh, mark: boolean | undefined, isWorld: boolean): boolean {
    const drawn = mesh.getLOD(camera) as Mesh | null;
    const geometry = drawn?.geometry;
    if (!geometry) return false;
    const { subMeshes = [], isUnIndexed } = drawn;
    const root = drawn.material ?? scene.defaultMaterial;
    const isRigid = !isPosed(follower, drawn) && isWorld && !scene.clipPlane;
    const isFaded = mesh.visibility < 1 || mesh.hasVertexAlpha;
    let casts = false;
    for (const subMesh of subMeshes) {
      const material = (root as MultiMaterial).subMaterials ? subMesh.getMaterial() : root;
      const look = material && follower.lookOf(material);
      if (!look?.casts(mark)) continue;
      const blends = isFaded && material!.needAlphaBlendingForMesh(mesh);
      if (blends && !mark) continue;
      casts = true;
      const first = isUnIndexed ? subMesh.verticesStart : subMesh.indexStart;
      const count = isUnIndexed ? subMesh.verticesCount : subMesh.indexCount;
      const shape = isRigid && !blends ? follower.shapeOf(geometry, look, first, count) : undefined;
      if (!shape || !place(follower, mesh, shape, look)) follower.leaveOutside(drawn, mesh.getWorldMatrix().m);
    }
    return casts;
  }

  function place(follower: Follower, mesh: AbstractMesh, shape: Shape, look: Look): boolean {
    const castsShadow = shadowCasters.has(mesh);
    if (mesh.hasThinInstances) return placeThinInstances(follower, mesh as Mesh, shape, look, castsShadow);
    const color = mesh.instancedBuffers?.instanceColor ?? mesh.instancedBuffers?.color;
    follower.place(shape, look, mesh.getWorldMatrix().m, castsShadow, color && setColor(tint, color));
    return true;
  }

  /** Adds the meshes of `layer`, and then those of later ones. `layers` is by rendering group. */
  function addLayers(
    follower: Follower,
    meshes: AbstractMesh[],
    layers: number[],
    layer: number,
    isWorld: boolean,
  ): void {
    const later: AbstractMesh[] = [];
    const { layerMask } = camera;
    let casts = false;
    for (const mesh of meshes) {
      if (layers[mesh.renderingGroupId] > layer && later.push(mesh)) continue;
      if (!(mesh.layerMask & layerMask) || mesh.infiniteDistance) continue;
      if (!mesh.isVisible || !(mesh.visibility > 0) || mesh.isBlocked || !mesh.isEnabled()) continue;
      const mark = markOf(mesh, 'castOcclusion');
      if (mark !== false && addMesh(follower, mesh, mark, isWorld)) casts = true;
    }
    if (later.length) addLayers(follower, later, layers, layer + 1, isWorld && !casts);
  }

  return {
    ...geometryReader,
    readLook(material, look, wantsMaps) {
      readLook(material, look, wantsMaps);
      const family = familyOf(material) ?? '';
      if (look.part !== 'traced' || look.unlit || (material as { disableLighting?: boolean }).disableLighting) return;
      if (family === 'StandardMaterial') votes.gamma++;
      else if (family.includes('PBR')) votes[falloffOf(material)]++;
    },
    collect(follower) {
      const lights = lightsOf(scene);
      shadowCasters.update(lights);
      votes = { physical: 0, gltf: 0, standard: 0, gamma: 0 };
      // The world is the first layer in which something casts. A sky may come before it, and overlays after.
      addLayers(follower, scene.meshes, layerOf(scene), 0, true);

      const shading = (Object.keys(votes) as Shading[]).reduce((most, each) =>
        votes[each] > votes[most] ? each : most,
      );
      for (const source of lights) {
        const light = readLight(source, shading);
        if (light) follower.addLight(light);
        else follower.addAmbient(ambientOf(source, shading));
      }
      follower.others.seeAll([numberOf(scene.environmentTexture), scene.environmentIntensity]);
    },
  };
}
