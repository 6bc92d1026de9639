import * as THREE from 'three/webgpu';
import type { Collector, SceneFollower } from '../../tracing/follower.ts';
import { setColor, type Look } from '../../tracing/looks.ts';
import { numberOf } from '../../tracing/watch.ts';
import { batchInstances } from '../backend.ts';
import { markOf } from '../objects.ts';
import { geometryReader } from './geometry.ts';
import { readLight } from './lights.ts';
import { readLook } from './materials.ts';

type Follower = SceneFollower<THREE.BufferGeometry, THREE.Material>;
type AnyObject = THREE.Object3D &
  Partial<Record<'isMesh' | 'isLight' | 'isBone' | 'isClippingGroup', boolean>> &
  Partial<Pick<THREE.ClippingGroup, 'enabled' | 'clippingPlanes'>>;
type AnyMesh = THREE.Mesh & Partial<Record<'isInstancedMesh' | 'isBatchedMesh' | 'isSkinnedMesh', boolean>>;

const [matrix, color, tint] = [new THREE.Matrix4(), new THREE.Color(), [1, 1, 1]];

function placeInstances(
  follower: Follower,
  mesh: THREE.InstancedMesh,
  look: Look,
  first: number,
  count: number,
): boolean {
  const { instanceMatrix, instanceColor, matrixWorld, castShadow } = mesh;
  const shape = follower.shapeOf(mesh.geometry, look, first, count);
  if (!shape || mesh.morphTexture || 'isStorageInstancedBufferAttribute' in instanceMatrix) return false;
  for (let index = 0; index < Math.min(mesh.count, instanceMatrix.count); index++) {
    mesh.getMatrixAt(index, matrix);
    if (instanceColor) mesh.getColorAt(index, color);
    const { elements } = matrix.premultiply(matrixWorld);
    follower.place(shape, look, elements, castShadow, instanceColor ? color.toArray(tint) : undefined);
  }
  return true;
}

function placeBatch(follower: Follower, mesh: THREE.BatchedMesh, look: Look): boolean {
  const range = { start: 0, count: 0 } as Parameters<typeof mesh.getGeometryRangeAt>[1];
  return batchInstances(mesh).every(({ active, visible, geometryIndex }, index) => {
    if (!active || !visible) return true;
    const { start, count } = mesh.getGeometryRangeAt(geometryIndex, range)!;
    const shape = follower.shapeOf(mesh.geometry, look, start, count);
    if (!shape) return false;
    mesh.getMatrixAt(index, matrix).premultiply(mesh.matrixWorld);
    mesh.getColorAt(index, color);
    follower.place(shape, look, matrix.elements, mesh.castShadow, color.toArray(tint));
    return true;
  });
}

/** Places the part of a mesh from index `first` up to `end`, and tells whether it could. */
function placePart(follower: Follower, mesh: AnyMesh, look: Look, first: number, end: number): boolean {
  const { geometry } = mesh;
  const { start, count } = geometry.drawRange;
  const from = Math.max(first, start);
  const length = Math.min(end, start + count) - from;
  if (length <= 0) return true;
  if (mesh.isInstancedMesh) return placeInstances(follower, mesh as THREE.InstancedMesh, look, from, length);
  if (mesh.isBatchedMesh) return placeBatch(follower, mesh as THREE.BatchedMesh, look);
  const isRepeated = mesh.count !== 1 || 'isInstancedBufferGeometry' in geometry || geometry.indirect;
  const shape = isRepeated ? undefined : follower.shapeOf(geometry, look, from, length);
  if (shape) follower.place(shape, look, mesh.matrixWorld.elements, mesh.castShadow);
  return !!shape;
}

/** Shows the follower what a pass would draw. */
export function createCollector(
  renderer: THREE.Renderer,
  pass: THREE.PassNode,
): Collector<THREE.BufferGeometry, THREE.Material> {
  let follower: Follower;
  let layerMask = 0;
  /** Of the mesh that is being added. */
  let mark: boolean | undefined;
  let override: THREE.Material | null = null;

  function addPart(mesh: AnyMesh, material: THREE.Material, first: number, end: number, isRigid: boolean): void {
    const look = follower.lookOf(override && material.allowOverride ? override : material);
    if (!look.casts(mark) || (isRigid && placePart(follower, mesh, look, first, end))) return;
    follower.leaveOutside(mesh, mesh.matrixWorld.elements);
  }

  function addMesh(mesh: AnyMesh, isClipped: boolean): void {
    const { material, morphTargetInfluences } = mesh;
    if (morphTargetInfluences) follower.others.seeAll(morphTargetInfluences);
    const isRigid = !isClipped && !mesh.isSkinnedMesh && !morphTargetInfluences;
    if (!Array.isArray(material)) return addPart(mesh, material, 0, Infinity, isRigid);
    for (const { start, count, materialIndex = 0 } of mesh.geometry.groups) {
      if (material[materialIndex]) addPart(mesh, material[materialIndex], start, start + count, isRigid);
    }
  }

  function addLight(source: THREE.Light): void {
    const light = readLight(source, renderer.shadowMap.enabled);
    if (light) follower.addLight(light);
    else if ('isAmbientLight' in source || 'isHemisphereLight' in source) {
      follower.addAmbient(setColor([], source.color, source.intensity));
    } else follower.others.seeAll([source.intensity, ...source.color]);
  }

  function visit(object: AnyObject, parentMark: boolean | undefined, isParentClipped: boolean): void {
    if (!object.visible) return;
    // The mark comes down the tree here, which is quicker than looking up from each mesh.
    const own = object.userData.castOcclusion;
    const casts = own === undefined || own === null ? parentMark : !!own;
    let isClipped = isParentClipped;
    const isInLayers = (object.layers.mask & layerMask) !== 0;
    if (object.isMesh) {
      mark = casts;
      if (isInLayers && casts !== false) addMesh(object as AnyMesh, isClipped);
    } else if (object.isBone) follower.others.seeAll(object.matrixWorld.elements);
    else if (object.isLight && isInLayers) addLight(object as THREE.Light);
    else if (object.isClippingGroup && object.enabled && object.clippingPlanes!.length) isClipped = true;
    const { children } = object;
    for (let index = 0; index < children.length; index++) visit(children[index], casts, isClipped);
  }

  return {
    ...geometryReader,
    readLook: (material, look, wantsMaps) => readLook(material, look, wantsMaps ? renderer : undefined),
    collect(given) {
      const scene = pass.scene as THREE.Scene;
      follower = given;
      layerMask = (pass.getLayers() ?? pass.camera.layers).mask;
      override = pass.overrideMaterial ?? scene.overrideMaterial;
      follower.others.seeAll([numberOf(scene.environment), scene.environmentIntensity]);
      visit(scene, markOf(scene, 'castOcclusion'), false);
    },
  };
}
