import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { OcclusionControls } from '../controls.ts';
import { checkEngineSettings, type EngineSettings } from '../settings.ts';
import { withShade } from '../shade.ts';
import { succeeds } from '../support.ts';
import { createSceneEffect } from '../tracing/effect.ts';
import { attach } from './attachment.ts';
import { gpuDevice } from './internals.ts';
import { checkScene, engineName } from './support.ts';

/** Disposing of the camera, the scene or the engine disposes of it too. */
export type AttachedOcclusion = OcclusionControls<EngineSettings>;

const occludedCameras = new WeakSet<Camera>();

function checkFree(scene: Scene, camera: Camera): void {
  checkScene(scene, camera);
  if (!occludedCameras.has(camera)) return;
  throw new Error(`The camera "${camera.name}" already has occlusion. Use its configure(), or dispose() it first.`);
}

/** Whether the scene's engine can take the effect: false on WebGL, for example. It never throws. */
export const isSupported: (...call: Parameters<typeof attachOcclusion>) => boolean = (scene, camera) =>
  succeeds(() => checkScene(scene, camera));

/** Darkens the ambient and environment light that `camera` sees, and with `bleed` adds bounce light. */
export async function attachOcclusion(
  scene: Scene,
  camera: Camera,
  settings: Partial<EngineSettings> = {},
): Promise<AttachedOcclusion> {
  checkFree(scene, camera);
  const effect = await withShade(checkEngineSettings(engineName, settings), (others) =>
    createSceneEffect(gpuDevice(scene.getEngine()), {
      ...others,
      flipY: true,
      normalEncoding: 'unorm',
      handedness: scene.useRightHandedSystem ? 'right' : 'left',
    }),
  );
  try {
    // Anything can have happened while the shaders compiled.
    checkFree(scene, camera);
  } catch (error) {
    effect.destroy();
    throw error;
  }
  occludedCameras.add(camera);
  let isDisposed = false;

  const controls: AttachedOcclusion = {
    get settings() {
      return effect.settings;
    },
    get settled() {
      return effect.scene.settled;
    },
    onTiming: null,
    showVisibility: false,
    async configure(changes) {
      if (isDisposed) throw new Error('This occlusion was disposed of. Call attachOcclusion again.');
      await effect.configure(checkEngineSettings(engineName, changes));
      if (!isDisposed) attachment.followSettings();
    },
    cut() {
      attachment.cut();
      effect.scene.unsettle();
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      for (const observer of observers) observer.remove(true);
      occludedCameras.delete(camera);
      attachment.dispose();
    },
  };
  effect.scene.onRefusal = () => controls.configure({ traced: false });
  const attachment = attach(camera, effect, controls);
  const observers = [scene.onDisposeObservable.add(controls.dispose), camera.onDisposeObservable.add(controls.dispose)];
  return controls;
}
