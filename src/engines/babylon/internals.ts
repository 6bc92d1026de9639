// Every use of a private member of Babylon.js is in this file, or in tracing/internals.ts.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { WebGPUPipelineContext } from '@babylonjs/core/Engines/WebGPU/webgpuPipelineContext.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import { MaterialHelperGeometryRendering } from '@babylonjs/core/Materials/materialHelper.geometryrendering.js';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import { RenderingGroup } from '@babylonjs/core/Rendering/renderingGroup.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Viewport } from '../../occlusion/types.ts';
import type { checkMembers } from '../support.ts';

/** The members that are private or recent, and that the adapter cannot do without. */
export const neededMembers = (scene: Scene): Parameters<typeof checkMembers>[1] => ({
  engine: [
    scene.getEngine(),
    '_device',
    '_renderEncoder',
    '_viewportCached',
    '_snapshotRendering',
    'updateWrappedWebGPUTexture',
  ],
  scene: [scene, 'addIsReadyCheck', '_preActiveMeshStage', 'renderingManager'],
  MaterialHelperGeometryRendering: [MaterialHelperGeometryRendering, '_PrepareConfiguration'],
});

export const gpuDevice = (engine: AbstractEngine): GPUDevice => (engine as WebGPUEngine)._device;

/** The encoder that the engine submits next. Compute passes fit in it whenever no render pass is open. */
export const openEncoder = (engine: WebGPUEngine): GPUCommandEncoder => engine._renderEncoder;

export const gpuTexture = (texture: ThinTexture): GPUTexture =>
  texture.getInternalTexture()?._hardwareTexture?.underlyingResource;

/** In pixels of the bound target, from the bottom left. A post-process can make it differ from the camera's. */
export function currentViewport(engine: AbstractEngine): Viewport {
  const { x, y, z, w } = engine['_viewportCached'];
  return { x: Math.floor(x), y: Math.floor(y), width: Math.floor(z), height: Math.floor(w) };
}

/** Whether this frame repeats a snapshot's passes, which then must be the very same. */
export const isReplaying = (engine: WebGPUEngine): boolean => engine['_snapshotRendering'].play;

/** With `reprojectHistory`, TAA shifts vertices and leaves the projection alone. */
export const jittersVertices = (scene: Scene): boolean => !!scene._taaMaterialManager?.isEnabled;

/** Makes shaders with one output draw into `single`, and all others into `all`. */
export function setAttachmentLayouts(renderPassId: number, all: number[], single: number[]): void {
  MaterialHelperGeometryRendering._PrepareConfiguration(renderPassId, all, single);
}

/** How the camera's own pass sorts a rendering group's opaque meshes. */
export const opaqueOrder = (scene: Scene, group: number): ((first: SubMesh, second: SubMesh) => number) =>
  scene.renderingManager['_customOpaqueSortCompareFn'][group] ?? RenderingGroup.PainterSortCompare;

/** The mesh that a level of detail stands in for, or else the mesh itself. */
export const masterOf = (mesh: AbstractMesh): AbstractMesh => mesh._masterMesh ?? mesh;

/** Calls `action` for each mesh in view, just before it joins a batch, until the returned function is called. */
export function beforeActivating(scene: Scene, action: (mesh: AbstractMesh) => void): () => void {
  const stage = scene._preActiveMeshStage;
  const step = { index: Number.MAX_VALUE, action } as (typeof stage)[number];
  stage.push(step);
  return () => void (stage.includes(step) && stage.splice(stage.indexOf(step), 1));
}

/** Applications switch it on in the engine, around a mesh's draw or for all. */
export const usesAlphaToCoverage = (engine: AbstractEngine): boolean =>
  (engine as WebGPUEngine)._cacheRenderPipeline['_alphaToCoverageEnabled'];

function activateAlone(this: AbstractMesh): boolean {
  this._internalAbstractMeshDataInfo._actAsRegularMesh = true;
  return true;
}

/** Takes an instance out of its batch, as the engine does with a mirrored one, or puts it back. */
export function setDrawnAlone(instance: AbstractMesh, isAlone: boolean): void {
  if (isAlone) instance._activate = activateAlone;
  else if (instance._activate === activateAlone) Reflect.deleteProperty(instance, '_activate');
}

/** Whether it keeps a shader for each submesh and pass. A ShaderMaterial can be told to keep one for all. */
export const hasShaderPerPass = (material: Material): boolean => material._storeEffectOnSubMeshes;

/** While `isNeeded`, a snapshot that is recorded again binds the material, and does not copy its last draws. */
export function keepBinding(material: Material, isNeeded: () => boolean): void {
  const runsCode = material._runsCodeOnBind;
  material._runsCodeOnBind = () => isNeeded() || runsCode.call(material);
}

/** A ShadowDepthWrapper builds on the last shader that its material announces, which must not be the pre-pass's. */
export function withoutAnnouncing(material: Material, prepare: () => boolean): boolean {
  const observable = material['_onEffectCreatedObservable'];
  Object.assign(material, { _onEffectCreatedObservable: null });
  try {
    return prepare();
  } finally {
    material['_onEffectCreatedObservable'] = observable;
  }
}

/** What a compiled shader takes of the device's limits. */
export function usageOf(shader: Effect): { textures: number; varyings: number; attributes: number } {
  const context = (shader.getPipelineContext() as WebGPUPipelineContext).shaderProcessingContext;
  const bindings = context.bindGroupLayoutEntries.flat().filter((each) => each.visibility & GPUShaderStage.FRAGMENT);
  return {
    // WebGPU counts a video as four textures.
    textures: bindings.reduce((sum, each) => sum + (each.externalTexture ? 4 : each.texture ? 1 : 0), 0),
    varyings: context['_varyingNextLocation'],
    attributes: context['_attributeNextLocation'],
  };
}

const isFrozen = (mesh: Mesh): boolean => !!mesh._instanceDataStorage?.isFrozen;

export const hasFrozenMeshes = (scene: Scene): boolean => (scene.meshes as Mesh[]).some(isFrozen);

/** A frozen mesh never asks for a shader, and is left out of a pass that has none for it. This asks, for the current pass. */
export function prepareFrozenMeshes(scene: Scene): void {
  scene.getActiveMeshes().forEach(({ subMeshes }) => {
    for (const subMesh of subMeshes ?? []) {
      const mesh = subMesh.getRenderingMesh();
      if (isFrozen(mesh) && !subMesh._drawWrapper._wasPreviouslyReady) mesh.isReady(true);
    }
  });
}

/**
 * Makes the submeshes ask for their shaders again in one pass; that reaches frozen materials too.
 * On WebGPU, the engine leaves a released shader's uniform buffers behind.
 */
export function releaseShaders(subMeshes: SubMesh[], renderPassId: number): void {
  const shaders = new Set(subMeshes.map((subMesh) => subMesh._drawWrappers[renderPassId]?.effect));
  for (const subMesh of subMeshes) subMesh.resetDrawCache(renderPassId, true);
  for (const shader of shaders) if (shader?.isDisposed) shader.getPipelineContext()?.dispose();
}
