import type { Occlusion } from '../../index.ts';
import { reachesScene, type EffectSettings } from '../../profile/effectSettings.ts';
import { chooseCrop, type Rectangle } from '../../profile/crop.ts';
import { splitError } from '../../profile/errorParts.ts';
import { settlingFrames, withoutIgnored } from '../../profile/settingChanges.ts';
import type { SweepTarget } from '../../profile/sweep.ts';
import type { Crops } from '../../profile/sweepResult.ts';
import type { Reference } from '../../reference/types.ts';
import type { DisplayView, Pane } from '../../renderer/types.ts';
import type { Picture } from '../state/picture.ts';
import { inFileCoordinates } from '../state/resolveRequest.ts';
import { effectWith, isRefining } from './effects.ts';
import type { Session } from './gpu.ts';
import { hostNames } from './host.ts';
import { overviewDataUrl, pngDataUrl, readPixels } from './pixels.ts';
import { bounceRms, createRowNoise } from './rowNoise.ts';
import { drawSettled, type Drawn } from './stage.ts';
import { traceToEnd } from './tracer.ts';

/** Each configuration keeps an effect of its own up to this much memory; past it, the newest is reconfigured. */
const effectBudgetBytes = 512e6;

/** Resolves at once while the tab is in front. */
function whenVisible(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (!document.hidden || signal.aborted) return resolve();
    document.addEventListener('visibilitychange', () => resolve(), { once: true, signal });
    signal.addEventListener('abort', () => resolve());
  });
}

/** Lends `measure` a target for the picture as it is now. The viewer's own effects and settings stay untouched. */
export async function withSweepTarget<Result>(
  { stage, tracer, noiseMeter }: Session,
  picture: Picture,
  signal: AbortSignal,
  measure: (target: SweepTarget) => Promise<Result>,
): Promise<Result> {
  const effects = new Map<string, Occlusion>();
  const warm = new Set<Pane['effect']>();
  let effect: Occlusion | 'none' = 'none';
  let selected: EffectSettings | undefined;
  let reference: Reference | undefined;
  let trueBounceRms = 0;
  let crop: Rectangle | undefined;
  let hidings = 0;
  const rowNoise = createRowNoise(stage.device, noiseMeter, signal);

  async function effectFor(chosen: EffectSettings): Promise<Occlusion> {
    const settings = withoutIgnored(chosen);
    const key = JSON.stringify(settings);
    let found = effects.get(key);
    if (found) return found;
    if ([...effects.values()].reduce((total, { memoryBytes }) => total + memoryBytes, 0) > effectBudgetBytes) {
      const [[newestKey, newest]] = [...effects].slice(-1);
      effects.delete(newestKey);
      warm.delete(newest);
      found = newest;
    }
    found = await effectWith(stage.device, settings, found);
    effects.set(key, found);
    await stage.feed(picture, [{ effect: found }]);
    return found;
  }

  async function draw(shown: Pane['effect'], view: DisplayView, cut = false): Promise<Drawn> {
    await stage.vacancy();
    signal.throwIfAborted();
    return stage.draw(picture, [{ effect: shown, view, adapts: shown !== 'none' && reachesScene(picture.settings) }], {
      cut,
      reference: shown === 'reference' ? reference?.outputs : undefined,
    });
  }

  const pixelsOf = ({ target }: Drawn, part?: Rectangle): Promise<ImageData> => readPixels(stage.device, target, part);
  const cropOf = async (drawn: Drawn): Promise<string> => pngDataUrl(await pixelsOf(drawn, crop));
  const cropsOf = async (shown: Pane['effect']): Promise<Crops> => ({
    ao: await cropOf(await draw(shown, 'ao')),
    final: await cropOf(await draw(shown, 'final')),
  });

  const { scene, size, lighting, settings, rays } = picture;
  const { name: adapter, software, timestamps: timestampQueries } = stage.adapter;
  const host = hostNames();
  const camera = inFileCoordinates(scene, picture.camera);
  const target: SweepTarget = {
    context: {
      adapter,
      software,
      timestampQueries,
      browser: `${host.browser} on ${host.system}`,
      size,
      scene: scene.name,
      camera,
      lighting,
      settings,
    },
    async select(configuration) {
      selected = configuration.settings;
      effect = selected ? await effectFor(selected) : 'none';
      // A software adapter needs a first frame only where something is built: an effect's textures, or the G-buffer's.
      const reshapes = settings.guardBand > 0 || settings.secondLayer;
      if (!software || reshapes || !warm.has(effect)) await draw(effect, 'final');
      warm.add(effect);
    },
    async time(frames) {
      await whenVisible(signal);
      const hidingsBefore = hidings;
      const pending = [];
      for (let frame = 0; frame < frames; frame++) {
        // A traced effect that has settled costs next to nothing, so it starts again.
        const restarts = !!selected?.traced && !isRefining({ effect });
        pending.push((await draw(effect, 'final', restarts)).reading);
      }
      const readings = await Promise.all(pending);
      // A browser lowers a hidden tab's priority, on the GPU too.
      return hidings === hidingsBefore ? readings : [];
    },
    async survey(error, onProgress) {
      const shown = await effectFor(settings);
      crop = chooseCrop(await pixelsOf(await draw(shown, 'ao')));
      const overview = overviewDataUrl(await pixelsOf(await draw(shown, 'final')), crop);
      if (!error) return { overview };
      reference = await tracer.aim(picture);
      await traceToEnd(reference, onProgress);
      trueBounceRms = bounceRms(await reference.readTruth());
      return { overview, reference: { rays, crops: await cropsOf('reference') } };
    },
    async inspect() {
      const frames = selected ? settlingFrames(selected) : 1;
      const drawn = await drawSettled(stage, picture, [{ effect, view: 'ao' }], frames, { signal });
      const ao = await cropOf(drawn);
      const error = await reference?.measure(drawn.result.outputs[0], drawn.result.margin);
      const noise = selected && (await rowNoise.measure(selected, drawn.result));
      const errorParts = error && noise ? splitError(error, noise.relativeTo(trueBounceRms)) : undefined;
      const crops = { ao, final: await cropOf(await draw(effect, 'final')) };
      return {
        memoryBytes: effect === 'none' ? 0 : effect.memoryBytes,
        ...(noise && noise.figures),
        error,
        errorParts,
        crops,
      };
    },
  };

  const countHiding = (): number => hidings++;
  document.addEventListener('visibilitychange', countHiding);
  try {
    await stage.load(picture);
    return await measure(target);
  } finally {
    document.removeEventListener('visibilitychange', countHiding);
    for (const own of [...effects.values(), rowNoise]) own.destroy();
  }
}
