import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { MaterialPluginEvent } from '@babylonjs/core/Materials/materialPluginEvent.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { OcclusionControls } from '../controls.ts';
import type { ShadedOcclusion } from '../shade.ts';
import { CameraOcclusion } from './cameraOcclusion.ts';
import { hasFrozenMeshes, isReplaying, prepareFrozenMeshes, releaseShaders } from './internals.ts';
import { findLayers, type Layer } from './layers.ts';
import { bindOcclusion, lookupFor, type Lookup } from './lookup.ts';
import { separateInstances } from './marks.ts';
import { adopt, forgetRefusals, isReachable } from './materials.ts';
import { sourcesOf, type OcclusionSource } from './sources.ts';
import { subMeshesOf } from './surfaces.ts';
import { createCollector } from './tracing/collector.ts';
import { isCompiling } from './tracing/internals.ts';
import { createVisibilityView, type VisibilityView } from './visibilityView.ts';

/** The effect, wired into one camera's frames. */
export interface Attachment {
  /** Brings the materials into line with the effect's settings. */
  followSettings(): void;
  cut(): void;
  dispose(): void;
}

type Wishes = Pick<OcclusionControls<never>, 'onTiming' | 'showVisibility'>;

const passOf = (viewer: Camera): number => viewer.outputRenderTarget?.renderPassId ?? viewer.renderPassId;

export function attach(camera: Camera, effect: ShadedOcclusion, wishes: Wishes): Attachment {
  const scene = camera.getScene();
  const engine = scene.getEngine() as WebGPUEngine;
  const neededPreviousMatrices = scene.needsPreviousWorldMatrices;
  const isOurs = (other: Camera | null): other is Camera => other === camera || other?.rigParent === camera;
  const isLinear = (): boolean => scene.imageProcessingConfiguration.applyByPostProcess;
  const isToneMappedLater = ({ isIntermediate }: Camera): boolean => isLinear() && !isIntermediate;
  const occlusion = new CameraOcclusion(camera, effect, () => wishes.onTiming);
  /** The camera's passes whose shaders have been asked for since it had occlusion. */
  const knownPasses = new Set([camera, ...camera.rigCameras].map(passOf));
  const collector = createCollector(camera);
  let shadersFor = '';
  let lookup: Lookup | undefined;
  let view: VisibilityView | undefined;
  let layers: Layer[] = [];
  /** The camera, or the eye of its rig, that the scene is drawing. */
  let viewer: Camera | undefined;

  function renewSnapshot(): void {
    // A reset would also switch snapshots on.
    if (engine.snapshotRendering) engine.snapshotRenderingReset();
  }

  /** Shaders out of our reach stay: they can take frames to come back, and their meshes would blink. */
  function release(subMeshes: SubMesh[], passes: Iterable<number> = knownPasses): void {
    for (const pass of passes) releaseShaders(subMeshes.filter(isReachable), pass);
  }

  function rebuildShaders(): void {
    forgetRefusals(scene);
    release(subMeshesOf(scene));
    // Asking whether the scene is ready gives frozen meshes their shaders again.
    if (hasFrozenMeshes(scene)) scene.isReady();
  }

  function followSettings(): void {
    const { bleed, temporal } = effect.settings;
    renewSnapshot();
    if (shadersFor === String([bleed, temporal])) return;
    shadersFor = String([bleed, temporal]);
    scene.needsPreviousWorldMatrices ||= temporal;
    rebuildShaders();
  }

  function beginCamera(active: Camera): void {
    viewer = isOurs(active) ? active : undefined;
    if (!viewer || isReplaying(engine)) return;
    // A screenshot prepares its target's shaders first, and only then makes it the camera's.
    if (!knownPasses.has(passOf(viewer))) release(subMeshesOf(scene), [passOf(viewer)]);
    knownPasses.add(passOf(viewer));
    if (wishes.showVisibility === !!view) return;
    view?.dispose();
    view = wishes.showVisibility ? createVisibilityView(scene) : undefined;
  }

  function plan(active: Camera): void {
    if (!isReplaying(engine)) layers = findLayers(scene, effect.scene.outside);
    occlusion.plan(active, layers);
  }

  const source: OcclusionSource = {
    passOf(id) {
      const names = occlusion.prePasses.find(({ target }) => target.renderPassId === id)?.names;
      if (names) return { role: 'prePass', names };
      const isCameras = id === passOf(camera) || camera.rigCameras.some((eye) => id === passOf(eye));
      return isCameras ? { role: 'camera', hasBounce: effect.settings.bleed } : undefined;
    },
    isOutside: (mesh) => effect.scene.outside.has(mesh),
    bind(shader, group) {
      const result = lookup && occlusion.results.find(({ groups }) => groups.includes(group));
      if (result) bindOcclusion(shader, result, lookup!);
      return !!result;
    },
  };
  const readiness = {
    isReady(): boolean {
      // Between frames, the pre-pass may not have caught up with the settings.
      if (!viewer && isOurs(scene.activeCamera)) plan(scene.activeCamera);
      return occlusion.prePasses.every(({ target }) => target.isReadyForRendering());
    },
  };
  const observers = [
    Material.OnEventObservable.add((material) => {
      if (material.getScene() === scene) adopt(material);
    }, MaterialPluginEvent.Created),
    // A frozen material keeps the shader that its mesh had when it left the scene.
    scene.onNewMeshAddedObservable.add(({ subMeshes = [] }) =>
      release(subMeshes.filter((subMesh) => subMesh.getMaterial()?.isFrozen)),
    ),
    scene.onBeforeCameraRenderObservable.add(beginCamera),
    // By now the active meshes are known.
    scene.onBeforeRenderTargetsRenderObservable.add(() => {
      if (viewer === camera || (viewer && viewer === camera.rigCameras[0])) effect.scene.follow(collector);
      if (viewer) plan(viewer);
    }),
    scene.onBeforeDrawPhaseObservable.add(() => {
      const [first] = occlusion.results;
      if (first && viewer) lookup = lookupFor(scene, first);
      prepareFrozenMeshes(scene);
    }),
    scene.onAfterDrawPhaseObservable.add(() => {
      if (viewer && !isToneMappedLater(viewer)) view?.draw(occlusion.results, isLinear());
      if (viewer && (isCompiling(engine) || scene.getWaitingItemsCount())) effect.scene.unsettle();
      viewer = lookup = undefined;
    }),
    scene.onAfterCameraRenderObservable.add((drawn) => {
      if (isOurs(drawn) && isToneMappedLater(drawn)) view?.draw(occlusion.results, false);
    }),
    engine.onEndFrameObservable.add(() => {
      occlusion.afterSubmit();
      if (wishes.showVisibility !== !!view) renewSnapshot();
    }),
  ];
  const joinInstances = separateInstances(scene);
  sourcesOf(scene).add(source);
  scene.materials.forEach(adopt);
  scene.addIsReadyCheck(readiness);
  followSettings();

  return {
    followSettings,
    cut: () => occlusion.cut(),
    dispose() {
      for (const observer of observers) observer.remove(true);
      scene.removeIsReadyCheck(readiness);
      sourcesOf(scene).delete(source);
      if (!sourcesOf(scene).size) scene.needsPreviousWorldMatrices = neededPreviousMatrices;
      joinInstances();
      occlusion.dispose();
      view?.dispose();
      renewSnapshot();
      rebuildShaders();
    },
  };
}
