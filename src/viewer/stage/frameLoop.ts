import { errorMessage } from '../../profile/format.ts';
import { tracesRays } from '../../renderer/frame/paneNeeds.ts';
import type { Reference } from '../../reference/types.ts';
import { setTime } from '../state/actions.ts';
import { isAnimating, showsReference, wantsReference } from '../state/activity.ts';
import { bounceNotice } from '../state/bounceNotice.ts';
import { framesToSettle, planPanes } from '../state/panes.ts';
import { notify, withdraw, type StatusStore, type ViewerState, type ViewerStore } from '../state/state.ts';
import { differs } from '../state/store.ts';
import { DeviceLostError, type Gpu, type Session } from './gpu.ts';
import { isRefining } from './effects.ts';
import { measurePaneNoise } from './paneNoise.ts';
import { createReadingLog, historyLength } from './readingLog.ts';
import type { Screen } from './screen.ts';
import { followTracedPanes } from './tracedPanes.ts';
import { measurePanes } from './tracer.ts';

/** A change to one of these makes earlier timings meaningless. */
const costKeys = [
  'scene',
  'environment',
  'size',
  'lighting',
  'settings',
  'pinned',
  'effectOff',
  'view',
  'compare',
  'animation',
  'tracedBuilds',
] as const;
const truthKeys = [...costKeys, 'camera', 'seconds', 'rays', 'cuts', 'measureError'] as const;
const cutKeys = ['scene', 'environment', 'animation', 'cuts'] as const;

/** A change to one of these calls for a new measurement of noise. An animation is measured once, at some moment. */
function noiseKeys(state: ViewerState): readonly (keyof ViewerState)[] {
  const moving = !isAnimating(state)
    ? (['camera', 'seconds'] as const)
    : state.fileCamera === undefined
      ? (['camera'] as const)
      : [];
  return [...costKeys, 'cuts', 'playing', ...moving];
}

const softwareTimedFrames = 4;
const firstTraceMs = 100;
const shortestTraceMs = 12;
const measureEveryMs = 1500;
const longestTickSeconds = 0.25;

const nextAnimationFrame = (): Promise<number> => new Promise(requestAnimationFrame);

async function traceFor(reference: Reference, ms: number, isEnough: () => boolean): Promise<void> {
  const end = performance.now() + ms;
  while (reference.progress < 1) {
    await reference.step();
    if (performance.now() > end || isEnough()) return;
  }
}

/**
 * Draws while the picture changes, settles, is being timed or is being traced, and then stops.
 * Returns a function that wakes it.
 */
export function startFrameLoop(store: ViewerStore, status: StatusStore, gpu: Gpu, screen: Screen): () => void {
  const log = createReadingLog(store);
  const feedTracedPanes = followTracedPanes(store, status);
  let last: { state: ViewerState; session: Session } | undefined;
  let framesDrawn = 0;
  /** Undefined once the noise is known. */
  let framesAwaitingNoise: number | undefined = 0;
  let lastMeasured = 0;
  let isRunning = false;
  let isWoken = false;

  /** Draws one frame, and says whether another should follow. */
  async function step(session: Session): Promise<boolean> {
    const { stage, tracer } = session;
    await stage.vacancy();
    const { state } = store;
    const hasChanged = (keys: readonly (keyof ViewerState)[]): boolean =>
      last?.session !== session || differs(last.state, state, keys);
    const cut = hasChanged(cutKeys);
    if (hasChanged(costKeys)) {
      log.restart();
      store.set({ noise: [] });
    }
    if (hasChanged(noiseKeys(state))) framesAwaitingNoise = 0;
    if (hasChanged(['scene'])) tracer.release();
    if (hasChanged(truthKeys)) {
      framesDrawn = 0;
      if (state.referenceProgress !== undefined) store.set({ errors: [], referenceProgress: undefined });
    }
    last = { state, session };

    const plans = planPanes(state);
    await stage.load(state);
    const panes = await session.preparePanes(plans, state.scene);
    const isBuilt = feedTracedPanes(stage, state, panes);
    const settling = framesToSettle(plans);
    const timedFrames = stage.adapter.software ? softwareTimedFrames : historyLength;

    // Where only the figure is wanted, tracing waits until the camera rests.
    const traces = showsReference(state) || (state.measureError && framesDrawn > Math.max(settling, timedFrames / 8));
    const reference = traces ? await tracer.aim(state) : undefined;
    if (reference && !framesDrawn) {
      // One ray a pixel, if it comes quickly, keeps the picture whole while the camera moves.
      await traceFor(reference, firstTraceMs, () => reference.progress * state.rays >= 1);
    } else if (reference) {
      const ms = Math.max(shortestTraceMs, 4 * (state.readings.at(-1)?.frameMs ?? 0));
      await traceFor(reference, ms, () => differs(store.state, state, truthKeys));
    }

    await stage.vacancy();
    const wasRefining = panes.some(isRefining);
    const drawn = stage.draw(state, panes, {
      cut,
      forScreen: true,
      reference: showsReference(state) ? reference?.outputs : undefined,
    });
    screen.present(stage.device, drawn.target);
    const refines = isBuilt && panes.some(isRefining);
    // A settled effect traces nothing, and such frames would hide what tracing costs.
    const hasSettled = panes.some(({ effect }) => tracesRays(effect)) && !wasRefining && !refines;
    if (!hasSettled || state.continuous || framesDrawn < 2) log.add(drawn.reading);
    withdraw(status, 'drawing');
    framesDrawn++;
    const effectBytes = panes.map(({ effect }) => (typeof effect === 'string' ? 0 : effect.memoryBytes));
    const tracing = !isBuilt ? 'building' : refines ? 'refining' : undefined;
    store.set({ framesShown: store.state.framesShown + 1, effectBytes, tracing, adapter: stage.adapter });

    const framesToRest = Math.max(settling, timedFrames + 1);
    // A long history of moving frames cannot be had again with another pattern.
    const isRepeatable = settling <= 2 || !isAnimating(state);
    if (framesAwaitingNoise !== undefined && ++framesAwaitingNoise >= framesToRest && isRepeatable) {
      await log.flush();
      const isStale = (): boolean => !!store.state.measuring || differs(store.state, state, noiseKeys(state));
      const measured = await measurePaneNoise(session.noiseMeter, drawn.result, plans, isStale);
      if (!measured) return true;
      store.set({
        noise: measured.map((pane) => pane?.noise),
        bounceNotice: measured[0] && bounceNotice(state, measured[0].bounceRms),
      });
      framesAwaitingNoise = undefined;
    }

    const isTraced = !wantsReference(state) || reference?.progress === 1;
    const isDone = isTraced && !refines && framesDrawn >= framesToRest && framesAwaitingNoise === undefined;
    if (reference) {
      const isDue = framesDrawn > 1 && performance.now() - lastMeasured > measureEveryMs;
      if (isDue || (isDone && !state.continuous)) {
        store.set({
          errors: await measurePanes(
            reference,
            drawn.result,
            plans.map(({ effect }) => effect),
          ),
        });
        lastMeasured = performance.now();
      }
      store.set({ referenceProgress: reference.progress });
    }
    if (!isDone || state.continuous || isAnimating(state)) return true;
    await log.flush();
    return false;
  }

  async function run(): Promise<void> {
    isRunning = true;
    store.set({ drawing: true });
    let previous = await nextAnimationFrame();
    for (let now = previous; ; now = await nextAnimationFrame()) {
      const elapsed = Math.min(longestTickSeconds, (now - previous) / 1000);
      previous = now;
      if (isAnimating(store.state)) setTime(store, store.state.seconds + elapsed);
      isWoken = false;
      const wantsMore = await gpu.use(step).catch((error: unknown) => {
        last = undefined;
        if (!(error instanceof DeviceLostError)) notify(status, 'error', errorMessage(error), { topic: 'drawing' });
        return false;
      });
      if (!wantsMore && !isWoken) break;
    }
    isRunning = false;
    store.set({ drawing: false });
  }

  function wake(): void {
    isWoken = true;
    if (!isRunning) void run();
  }

  store.watch([...truthKeys, 'divider', 'playing', 'continuous'], wake);
  return wake;
}
