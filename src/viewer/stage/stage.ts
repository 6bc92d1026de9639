import type { OcclusionOutputs } from '../../index.ts';
import { adapterName, isSoftwareAdapter } from '../../internal.ts';
import type { FrameReading } from '../../profile/statistics.ts';
import { createRenderer } from '../../renderer/renderer.ts';
import type { FrameResult, Pane } from '../../renderer/types.ts';
import { poseOf, type Picture } from '../state/picture.ts';
import type { Adapter } from '../state/state.ts';
import { createFrameClock } from './frameClock.ts';
import { isRefining } from './effects.ts';
import { adapterAdvice } from './host.ts';
import { createSceneFeed, type SceneFeed } from './sceneFeed.ts';

export interface DrawOptions {
  cut?: boolean;
  reference?: OcclusionOutputs;
  /** The screen's picture has a target of its own, so that measuring does not draw over it. */
  forScreen?: boolean;
}

export interface Drawn {
  target: GPUTexture;
  result: FrameResult;
  reading: Promise<FrameReading>;
}

/** One device with its renderer. It draws into a texture of its own, for the canvas, a file or a measurement alike. */
export interface Stage {
  device: GPUDevice;
  adapter: Adapter;
  /** Uploads the scene and the environment unless they are there already. */
  load(picture: Pick<Picture, 'scene' | 'environment'>, onProgress?: (fraction: number) => void): Promise<void>;
  /** Call it after `load`, and before drawing with a traced effect. */
  feed: SceneFeed;
  /** Resolves when another frame may be submitted. */
  vacancy(): Promise<void>;
  draw(picture: Picture, panes: Pane[], options?: DrawOptions): Drawn;
}

export async function createStage(device: GPUDevice): Promise<Stage> {
  const software = isSoftwareAdapter(device.adapterInfo);
  const clock = await createFrameClock(device, software);
  // Pictures are copied to the canvas, where any other format costs a conversion, or crashes Firefox on Linux.
  const targetFormat = navigator.gpu.getPreferredCanvasFormat();
  const renderer = await createRenderer(device, targetFormat);
  const { timer } = clock;
  const loaded: Partial<Picture> = {};
  const targets = new Map<boolean, GPUTexture>();

  function targetFor([width, height]: Picture['size'], forScreen: boolean): GPUTexture {
    const old = targets.get(forScreen);
    if (old?.width === width && old.height === height) return old;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const target = device.createTexture({ label: 'picture', size: [width, height], format: targetFormat, usage });
    targets.set(forScreen, target);
    old?.destroy();
    return target;
  }

  return {
    device,
    adapter: {
      name: adapterName(device.adapterInfo),
      software,
      // A device can refuse the timer's queries after it was made.
      get timestamps() {
        return timer.supported;
      },
      advice: adapterAdvice(device.adapterInfo),
    },
    async load({ scene, environment }, onProgress) {
      if (scene !== loaded.scene) await renderer.setScene(scene, onProgress);
      loaded.scene = scene;
      if (environment !== loaded.environment) renderer.setEnvironment(environment?.image);
      loaded.environment = environment;
    },
    feed: createSceneFeed(renderer),
    vacancy: clock.vacancy,
    draw(picture, panes, { cut, reference, forScreen = false } = {}) {
      const start = performance.now();
      const { camera, seconds, lighting, size } = picture;
      const target = targetFor(size, forScreen);
      const frame = { target, camera, pose: poseOf(picture), seconds, lighting, panes, timer, cut, reference };
      const encoder = device.createCommandEncoder({ label: 'frame' });
      let result: FrameResult;
      try {
        result = renderer.encodeFrame(encoder, frame);
      } catch (error) {
        // The abandoned frame's passes must not be counted in the next one.
        timer.resolve(device.createCommandEncoder({ label: 'abandoned frame' }));
        throw error;
      }
      timer.resolve(encoder);
      device.queue.submit([encoder.finish({ label: 'frame' })]);
      return { target, result, reading: clock.submitted(performance.now() - start) };
    },
  };
}

/** Draws `frames` from a cut, and on until every traced effect has settled. Returns the last. */
export async function drawSettled(
  stage: Stage,
  picture: Picture,
  panes: Pane[],
  frames: number,
  { reference, signal }: { reference?: OcclusionOutputs; signal?: AbortSignal } = {},
): Promise<Drawn> {
  await stage.feed(picture, panes);
  for (let frame = 1; ; frame++) {
    await stage.vacancy();
    signal?.throwIfAborted();
    const drawn = stage.draw(picture, panes, { cut: frame === 1, reference });
    if (frame >= frames && !panes.some(isRefining)) return drawn;
  }
}
