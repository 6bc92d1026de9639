// As a namespace, so that an old PlayCanvas gets our message and not a missing export.
import * as pc from 'playcanvas';
import { EffectRunner } from '../controls.ts';
import { checkEngineSettings, type EngineSettings } from '../settings.ts';
import { withShade } from '../shade.ts';
import { noWebGpuError, succeeds, twoCopiesError } from '../support.ts';
import { createSceneEffect } from '../tracing/effect.ts';
import { createEffect, effectId, engineName, type AttachedOcclusion } from './effect.ts';
import { checkInternals, webGpuDevice } from './internals.ts';

export type { AttachedOcclusion };

/** The engine's own `cameraFrame` script. It makes its frame when it is initialised. */
export interface CameraFrameScript {
  app: pc.AppBase;
  engineCameraFrame?: pc.CameraFrame;
}

type FrameOwner = pc.CameraFrame | CameraFrameScript;

const frameOf = (owner: FrameOwner): pc.CameraFrame | undefined =>
  'engineCameraFrame' in owner ? owner.engineCameraFrame : (owner as pc.CameraFrame);

function checkEngine(owner: FrameOwner): void {
  if (!owner?.app || !('engineCameraFrame' in owner || 'cameraComponent' in owner)) {
    throw new TypeError(
      "attachOcclusion needs a CameraFrame: the camera's script, entity.script.cameraFrame, or else new CameraFrame(app, entity.camera).",
    );
  }
  const { app } = owner;
  const frame = frameOf(owner);
  if (!app.graphicsDevice) throw new Error('This application has been destroyed.');
  if (!app.graphicsDevice.isWebGPU) throw noWebGpuError("a device made with deviceTypes: ['webgpu']");
  if (!(app instanceof pc.AppBase) || (frame && !(frame instanceof pc.CameraFrame))) {
    throw twoCopiesError(engineName, 'playcanvas');
  }
  checkInternals(app);
  if (frame && !frame.effects.length) throw new Error('This CameraFrame has been destroyed.');
}

function checkOwner(owner: FrameOwner): void {
  checkEngine(owner);
  if (frameOf(owner)?.getEffect(effectId)) {
    throw new Error('This CameraFrame already has occlusion. Use its configure(), or dispose() it first.');
  }
}

/** Whether `attachOcclusion` can work here. It is false on WebGL, and never throws. */
export const isSupported: (...parameters: Parameters<typeof attachOcclusion>) => boolean = (cameraFrame) =>
  succeeds(() => checkEngine(cameraFrame));

/** Darkens the ambient and environment light that the frame's camera sees, and with `bleed` adds bounce light. */
export async function attachOcclusion(
  cameraFrame: pc.CameraFrame | CameraFrameScript,
  settings: Partial<EngineSettings> = {},
): Promise<AttachedOcclusion> {
  checkOwner(cameraFrame);
  const { app } = cameraFrame;
  const { wgpu } = webGpuDevice(app.graphicsDevice);
  const occlusion = await withShade(checkEngineSettings(engineName, settings), (others) =>
    createSceneEffect(wgpu, {
      ...others,
      normalSpace: 'world',
      normalEncoding: 'unorm',
      handedness: 'right',
    }),
  );
  try {
    // Anything can have happened while the shaders compiled.
    checkOwner(cameraFrame);
  } catch (error) {
    occlusion.destroy();
    throw error;
  }
  return createEffect(app, () => frameOf(cameraFrame), new EffectRunner(wgpu, occlusion));
}
