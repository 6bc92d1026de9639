import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { InstancedMesh } from '@babylonjs/core/Meshes/instancedMesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Node } from '@babylonjs/core/node.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { findMark, type Mark } from '../marks.ts';
import { beforeActivating, masterOf, setDrawnAlone } from './internals.ts';

/** An instance follows its source's metadata, as it does its shadows; extras belong to one glTF node. */
const ownMark = (node: Node & Partial<InstancedMesh>, mark: Mark): unknown =>
  node.metadata?.[mark] ?? node.metadata?.gltf?.extras?.[mark] ?? node.sourceMesh?.metadata?.[mark];

export const markOf = (mesh: AbstractMesh, mark: Mark): boolean | undefined =>
  findMark<Node>(masterOf(mesh), mark, ownMark as never);

/** The mark that holds for a draw of `subMesh`, if any. A batch of instances has its source's. */
export const markOfDraw = (subMesh: SubMesh, mark: Mark): boolean | undefined =>
  markOf(subMesh.getEffectiveMesh(), mark);

function needsOwnDraw(instance: InstancedMesh): boolean {
  const { sourceMesh, material } = instance;
  // Outside its batch, an instance would lose the values of its own buffers, such as its colour.
  if (instance.instancedBuffers) return false;
  return (['castOcclusion', 'receiveOcclusion'] as const).some((mark) => {
    const [own, source] = [markOf(instance, mark), markOf(sourceMesh, mark)];
    if ((own ?? true) !== (source ?? true)) return true;
    // Only to a blended surface is a mark of true not the same as none.
    return own !== source && !!material?.needAlphaBlendingForMesh(sourceMesh);
  });
}

/**
 * Gives each instance whose marks differ from its source's a draw of its own, until the returned function is called.
 * Marks are plain values that announce no change, so an instance is asked when the engine has found it in view.
 */
export function separateInstances(scene: Scene): () => void {
  const stop = beforeActivating(scene, (mesh) => {
    if (mesh.isAnInstance) setDrawnAlone(mesh, needsOwnDraw(mesh as InstancedMesh));
  });
  return () => {
    stop();
    for (const mesh of scene.meshes) setDrawnAlone(mesh, false);
  };
}
