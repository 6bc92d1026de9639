import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import { RenderingManager } from '@babylonjs/core/Rendering/renderingManager.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { warnGoesWithout } from '../warnings.ts';
import { adopt, obstacleFor } from './materials.ts';
import { expectsShade, mayUseStencil, partOf } from './surfaces.ts';

/** Rendering groups that share a depth buffer. A group that clears depth, as for a weapon in the hand, starts another. */
export interface Layer {
  groups: number[];
  /** Those that the pre-pass draws. */
  meshes: AbstractMesh[];
  hasReceiver: boolean;
  needsMask: boolean;
  needsStencil: boolean;
}

function clearsDepth(scene: Scene, group: number): boolean {
  const setup = scene.getAutoClearDepthStencilSetup(group);
  return RenderingManager.AUTOCLEAR && setup?.autoClear && setup.depth;
}

/** For each rendering group, the first of those that share its depth buffer. */
export function layerOf(scene: Scene): number[] {
  let first = 0;
  return Array.from({ length: RenderingManager.MAX_RENDERINGGROUPS }, (_, group) =>
    clearsDepth(scene, group) ? (first = group) : first,
  );
}

function addMesh(layer: Layer, mesh: AbstractMesh, outside: ReadonlySet<object>): void {
  let isDrawn = false;
  for (const subMesh of mesh.subMeshes ?? []) {
    const material = subMesh.getMaterial();
    if (!material) continue;
    // One that an asset container held at the time of the call is met here first.
    if (adopt(material)) material.resetDrawCache();
    const part = partOf(subMesh, material);
    isDrawn ||= !!part;
    layer.needsMask ||= part === 'masked' || outside.has(subMesh.getRenderingMesh());
    layer.needsStencil ||= mayUseStencil(subMesh, material);
    if (!expectsShade(subMesh, material)) continue;
    layer.hasReceiver = true;
    const obstacle = obstacleFor(subMesh, material);
    if (obstacle) warnGoesWithout(material, obstacle);
  }
  if (isDrawn) layer.meshes.push(mesh);
}

/** The layers of the active meshes in which something receives occlusion, in the order that they are drawn. */
export function findLayers(scene: Scene, outside: ReadonlySet<object>): Layer[] {
  const byGroup: AbstractMesh[][] = [];
  scene.getActiveMeshes().forEach((mesh) => (byGroup[mesh.renderingGroupId] ??= []).push(mesh));
  const layers: Layer[] = [];
  byGroup.forEach((meshes, group) => {
    if (!layers.length || clearsDepth(scene, group)) {
      const needsStencil = scene.onBeforeRenderingGroupObservable.hasObservers();
      layers.push({ groups: [], meshes: [], hasReceiver: false, needsMask: false, needsStencil });
    }
    const layer = layers.at(-1)!;
    layer.groups.push(group);
    for (const mesh of meshes) addMesh(layer, mesh, outside);
  });
  return layers.filter((layer) => layer.hasReceiver);
}
