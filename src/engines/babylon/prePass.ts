import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import '@babylonjs/core/Engines/WebGPU/Extensions/engine.multiRender.js';
import { MaterialHelperGeometryRendering } from '@babylonjs/core/Materials/materialHelper.geometryrendering.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import { MultiRenderTarget } from '@babylonjs/core/Materials/Textures/multiRenderTarget.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { SmartArray } from '@babylonjs/core/Misc/smartArray.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { OcclusionInputs } from '../../index.ts';
import { limitBias } from '../prePassRules.ts';
import { withValues } from '../withValues.ts';
import { imageOf, type ImageName } from './images.ts';
import { gpuTexture, opaqueOrder, prepareFrozenMeshes, releaseShaders, setAttachmentLayouts } from './internals.ts';
import { obstacleFor } from './materials.ts';
import { mayUseStencil, partOf, subMeshesOf } from './surfaces.ts';

export interface PrePassLayout {
  names: ImageName[];
  hasStencil: boolean;
  isTraced: boolean;
}

/** One layer's surfaces, drawn before the camera's own pass with their own materials. Rows run from the bottom up. */
export interface PrePass extends PrePassLayout {
  target: MultiRenderTarget;
  inputs(): Omit<OcclusionInputs, 'projection'>;
  /** Has the camera draw `meshes` in this frame, at the size of what `viewer` draws into. */
  schedule(viewer: Camera, meshes: AbstractMesh[]): void;
  unschedule(): void;
  dispose(): void;
}

function drawSolid(subMesh: SubMesh, material: Material): void {
  const { zOffset, zOffsetUnits, disableDepthWrite } = material;
  if (!zOffset && !zOffsetUnits && !disableDepthWrite) return void subMesh.render(false);
  const bias = { zOffset: limitBias(zOffset, 'slope'), zOffsetUnits: limitBias(zOffsetUnits, 'steps') };
  withValues(material, { ...bias, disableDepthWrite: false }, () => subMesh.render(false));
}

function drawStencilOnly(subMesh: SubMesh): void {
  const engine = subMesh.getMesh().getEngine();
  const [wroteColour, wroteDepth] = [engine.getColorWrite(), engine.getDepthWrite()];
  engine.setColorWrite(false);
  engine.setDepthWrite(false);
  subMesh.render(false);
  engine.setColorWrite(wroteColour);
  engine.setDepthWrite(wroteDepth);
}

/** `lists` are one rendering group's opaque, alpha-tested and blended submeshes. */
function drawGroup(scene: Scene, lists: SmartArray<SubMesh>[], hasStencil: boolean): void {
  const [opaque, ...others] = lists.map(({ data, length }) => data.slice(0, length));
  if (hasStencil && opaque.length) opaque.sort(opaqueOrder(scene, opaque[0].getMesh().renderingGroupId));
  const later: SubMesh[] = [];
  function draw(subMesh: SubMesh): void {
    const material = subMesh.getMaterial()!;
    const part = partOf(subMesh, material);
    if (part === 'caster' || (part === 'masked' && !obstacleFor(subMesh, material, 'prePass')))
      drawSolid(subMesh, material);
    else if (part && hasStencil) drawStencilOnly(subMesh);
  }
  for (const subMesh of opaque.concat(...others)) {
    const material = subMesh.getMaterial()!;
    // A shader that we cannot reach writes no normal. Drawn first, it leaves the cleared one, which means "use depth".
    if (!obstacleFor(subMesh, material, 'prePass') || mayUseStencil(subMesh, material)) later.push(subMesh);
    else draw(subMesh);
  }
  later.forEach(draw);
}

/** `onDrawn` runs after each drawing, when no render pass is open. */
export function createPrePass(camera: Camera, layout: PrePassLayout, onDrawn: () => void): PrePass {
  const { names, hasStencil, isTraced } = layout;
  const scene = camera.getScene();
  const engine = scene.getEngine();
  const target = new MultiRenderTarget('webgpu-ssao pre-pass', { width: 1, height: 1 }, names.length, scene, {
    types: names.map((name) => imageOf(name, isTraced).type),
    formats: names.map((name) => imageOf(name, isTraced).format),
    samplingModes: names.map(() => Constants.TEXTURE_NEAREST_SAMPLINGMODE),
    generateDepthTexture: true,
    generateStencilBuffer: hasStencil,
    depthTextureFormat: hasStencil ? Constants.TEXTUREFORMAT_DEPTH24_STENCIL8 : Constants.TEXTUREFORMAT_DEPTH32_FLOAT,
  });
  let drawn: AbstractMesh[] = [];
  Object.assign(target, {
    // Giving it a list of its own would mark every mesh's lights as dirty.
    renderList: null,
    getCustomRenderList: () => drawn,
    renderParticles: false,
    enableOutlineRendering: false,
    noPrePassRenderer: true,
    disableImageProcessing: names.includes('radiance'),
    customRenderFunction: (...lists: SmartArray<SubMesh>[]) => drawGroup(scene, lists.slice(0, 3), hasStencil),
  });

  const { renderPassId } = target;
  const { defines } = MaterialHelperGeometryRendering.CreateConfiguration(renderPassId);
  // A shader with one output must have somewhere to put it, or it would not be drawn at all.
  defines.PREPASS_COLOR_INDEX = 0;
  if (names.includes('motion')) defines.PREPASS_VELOCITY_LINEAR_INDEX = names.indexOf('motion');
  const all = engine.buildTextureLayout(names.map(() => true));
  setAttachmentLayouts(renderPassId, all, engine.buildTextureLayout(names.map((name) => name === 'radiance')));

  // A readiness check also unbinds the target, but does not clear it.
  let hasDrawn = false;
  const [black, blue] = [new Color4(0, 0, 0, 0), new Color4(0, 0, 1, 0)];
  const maskAlone = engine.buildTextureLayout(names.map((name) => name === 'mask'));
  target.onClearObservable.add(() => {
    engine.bindAttachments(all);
    engine.clear(black, true, true, true);
    if (isTraced && names.includes('mask')) {
      // A shader that we cannot reach writes no mask, and rays lack its mesh.
      engine.bindAttachments(maskAlone);
      engine.clear(blue, true, false, false);
      engine.bindAttachments(all);
    }
    // Left alone, each eye of a stereo rig would take its parent's viewport.
    engine.setViewport((scene.activeCamera ?? camera).viewport);
    prepareFrozenMeshes(scene);
    hasDrawn = true;
  });
  target.onAfterUnbindObservable.add(() => {
    if (hasDrawn) onDrawn();
    hasDrawn = false;
  });

  return {
    target,
    ...layout,
    inputs: () => ({
      ...Object.fromEntries(names.map((name, index) => [name, gpuTexture(target.textures[index])])),
      depth: gpuTexture(target.depthTexture),
    }),
    schedule({ outputRenderTarget }, meshes) {
      drawn = meshes;
      const width = outputRenderTarget?.getRenderWidth() ?? engine.getRenderWidth(true);
      const height = outputRenderTarget?.getRenderHeight() ?? engine.getRenderHeight(true);
      if (width !== target.getRenderWidth() || height !== target.getRenderHeight()) target.resize({ width, height });
      if (!camera.customRenderTargets.includes(target)) camera.customRenderTargets.push(target);
    },
    unschedule() {
      drawn = [];
      const index = camera.customRenderTargets.indexOf(target);
      if (index >= 0) camera.customRenderTargets.splice(index, 1);
    },
    dispose() {
      releaseShaders(subMeshesOf(scene), renderPassId);
      MaterialHelperGeometryRendering.DeleteConfiguration(renderPassId);
      target.dispose();
    },
  };
}
