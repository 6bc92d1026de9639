import * as pc from 'playcanvas';
import type { EffectRunner, OcclusionControls, TimingListener } from '../controls.ts';
import { checkEngineSettings, lightInputs, type EngineSettings } from '../settings.ts';
import type { AdapterSettings, ShadedOcclusion } from '../shade.ts';
import { extendChunks } from './chunks.ts';
import { afterSubmit } from './internals.ts';
import { followFiles } from './marks.ts';
import { createPasses, type Passes } from './passes.ts';
import { createCollector } from './tracing/collector.ts';

/**
 * An effect of the camera frame. As for any other, a change to `enabled` takes hold at `cameraFrame.update()`.
 * `destroy()` is the same as `dispose()`.
 */
export interface AttachedOcclusion extends pc.CameraFrameEffect, OcclusionControls<EngineSettings> {}

export const engineName = 'PlayCanvas';
export const effectId = 'webgpuSsao';

/** The effect joins the frame as soon as `findFrame` gives one. */
export function createEffect(
  app: pc.AppBase,
  findFrame: () => pc.CameraFrame | undefined,
  runner: EffectRunner<ShadedOcclusion>,
): AttachedOcclusion {
  const device = app.graphicsDevice;
  const undoings = [extendChunks(device), followFiles(app)];
  const collector = createCollector(() => findFrame()!);
  const { scene } = runner.occlusion;
  let passes: Passes | undefined;
  let isDisposed = false;

  // Declared here, because an old PlayCanvas has no such class to extend when this module loads.
  class OcclusionEffect extends pc.CameraFrameEffect implements AttachedOcclusion {
    onTiming: TimingListener | null = null;
    showVisibility = false;

    get settings(): Readonly<AdapterSettings> {
      return runner.occlusion.settings;
    }

    get settled(): boolean {
      return scene.settled || !this.enabled;
    }

    override buildKey(): string {
      return String([lightInputs(this.settings), this.settings.traced]);
    }

    override createPasses(...[resources, stages]: Parameters<pc.CameraFrameEffect['createPasses']>): void {
      passes = createPasses(this.cameraFrame!, resources.sceneTarget!, runner, this);
      stages.preScene.push(...passes.before);
      stages.postScene.push(...passes.after);
    }

    override frameUpdate({ renderWidth, renderHeight }: { renderWidth: number; renderHeight: number }): void {
      scene.follow(collector);
      passes?.prepare(renderWidth, renderHeight);
    }

    override destroyPasses(): void {
      passes?.destroy();
      passes = undefined;
    }

    async configure(changes: Partial<EngineSettings>): Promise<void> {
      if (isDisposed) throw new Error('This occlusion was disposed of. Call attachOcclusion again.');
      await runner.occlusion.configure(checkEngineSettings(engineName, changes));
      this.cameraFrame?.update();
    }

    cut(): void {
      runner.cut();
      scene.unsettle();
    }

    dispose(): void {
      this.destroy();
    }

    override destroy(): void {
      if (isDisposed) return;
      isDisposed = true;
      const frame = this.cameraFrame;
      super.destroy();
      frame?.update();
      for (const undo of undoings) undo();
      // Commands that use the effect's memory may still await their submit.
      afterSubmit(device, () => runner.destroy());
    }
  }

  const effect = new OcclusionEffect(device, effectId, { requires: [pc.FRAMERESOURCE_SCENETARGET] });
  scene.onRefusal = () => effect.configure({ traced: false });
  function join(): void {
    const frame = findFrame();
    if (!frame) return;
    app.off('prerender', join);
    // A second call can have been made before the script had its frame.
    frame.getEffect(effectId)?.destroy();
    frame.addEffect(effect);
    frame.update();
  }
  const listeners = [app.on('prerender', join), app.on('destroy', () => effect.dispose())];
  undoings.push(() => listeners.forEach((listener) => listener.off()));
  join();
  return effect;
}
