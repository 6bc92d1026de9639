import { closeScene } from '../../scene/load.ts';
import type { Scene } from '../../scene/types.ts';
import type { Gpu } from '../stage/gpu.ts';
import type { Environment } from '../state/picture.ts';
import type { ModelOrigin } from '../state/request.ts';
import { notify, withdraw, type StatusStore } from '../state/state.ts';
import { loadScene } from './load.ts';

export interface SceneOpening {
  origin: ModelOrigin;
  sceneIndex?: number;
  environment?: Environment;
  /** Runs as soon as the renderer has the scene, before any frame can be drawn. */
  adopt(scene: Scene): void;
}

/** Of the notices that say why a model did not open. */
export const openingTopic = 'opening';

/** The share of the progress bar that reading takes; uploading has the rest. */
const readingShare = 0.75;

/** Loads and uploads a scene with progress, in place of any under way. False if it was cancelled; throws if it fails. */
export async function openScene(gpu: Gpu, status: StatusStore, opening: SceneOpening): Promise<boolean> {
  status.state.loading?.cancel();
  withdraw(status, openingTopic);
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => {
    controller.abort();
    status.set({ loading: undefined });
  };
  const report = (fraction: number, stage: string): void => {
    if (!signal.aborted) status.set({ loading: { fraction, stage, cancel } });
  };

  let unused: Scene | undefined;
  try {
    report(0, 'Opening');
    const onProgress = (fraction: number, stage: string): void => report(readingShare * fraction, stage);
    const scene = (unused = await loadScene(opening.origin, { sceneIndex: opening.sceneIndex, signal, onProgress }));
    await gpu.use(async ({ stage }) => {
      signal.throwIfAborted();
      const { environment } = opening;
      await stage.load({ scene, environment }, (fraction) =>
        report(readingShare + (1 - readingShare) * fraction, 'Uploading'),
      );
      signal.throwIfAborted();
      opening.adopt(scene);
      unused = undefined;
    });
    if (scene.warnings.length)
      notify(status, 'warning', `${scene.name} opened with warnings.`, { details: scene.warnings });
    return true;
  } catch (error) {
    if (signal.aborted) return false;
    throw error;
  } finally {
    if (unused) closeScene(unused);
    if (!signal.aborted) cancel();
  }
}
