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

function addMesh(layer: Layer, mesh: AbstractMesh): void {
  let isDrawn = false;
  for (const subMesh of mesh.subMeshes ?? []) {
    const material = subMesh.getMaterial();
    if (!material) continue;
    // One that an asset container held at the time of the call is met here first.
    if (adopt(material)) material.resetDrawCache();
    const part = partOf(subMesh, material);
    isDrawn ||= !!part;
    layer.needsMask ||= part === 'masked';
    layer.needsStencil ||= mayUseStencil(subMesh, material);
    if (!expectsShade(subMesh, material)) continue;
    layer.hasReceiver = true;
    const obstacle = obstacleFor(subMesh, material);
    if (obstacle) warnGoesWithout(material, obstacle);
  }
  if (isDrawn) layer.meshes.push(mesh);
}

/** The layers of the active meshes in which something receives occlusion, in the order that they are drawn. */
export function findLayers(scene: Scene): Layer[] {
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
    for (const mesh of meshes) addMesh(layer, mesh);
  });
  return layers.filter((layer) => layer.hasReceiver);
}
