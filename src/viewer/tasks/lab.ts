import { presets } from '../../index.ts';
import { bestWithinBudget, sweepForBudget } from '../../profile/budget.ts';
import { formatError, formatMs } from '../../profile/format.ts';
import { defaultFrameCount, runSweep, type SweepOptions, type SweepTarget } from '../../profile/sweep.ts';
import { allMethods, planSweep } from '../../profile/sweepPlan.ts';
import type { SweepResult } from '../../profile/sweepResult.ts';
import { withSweepTarget } from '../stage/sweepTarget.ts';
import { applyRow } from '../state/actions.ts';
import type { ViewerStore } from '../state/state.ts';
import type { App } from './app.ts';
import { whileMeasuring } from './measuring.ts';

/** A saved run stands beside the one on show, if there is one. */
export function showSavedResult(store: ViewerStore, saved: SweepResult): void {
  const placed = store.state.result
    ? { otherResult: saved }
    : { result: saved, isResultSaved: true, isResultOld: false };
  store.set({ ...placed, sheet: 'lab', controlsHidden: false });
}

/** A new run replaces the last, but a saved one stays to be compared with. */
function showResult(store: ViewerStore, result: SweepResult): void {
  const { result: shown, otherResult, isResultSaved } = store.state;
  const other = otherResult ?? (isResultSaved ? shown : undefined);
  store.set({
    result,
    isResultSaved: false,
    isResultOld: false,
    otherResult: other,
    verdict: undefined,
    sheet: 'lab',
    controlsHidden: false,
  });
}

type Measure = (target: SweepTarget, options: Omit<SweepOptions, 'error'>) => Promise<SweepResult>;

function measureView({ store, gpu }: App, measure: Measure): Promise<SweepResult | undefined> {
  const frames = defaultFrameCount(store.state.adapter.software);
  return whileMeasuring(store, 'sweep', (watch) =>
    gpu.use((session) =>
      withSweepTarget(session, store.state, watch.signal, (target) => measure(target, { frames, ...watch })),
    ),
  );
}

export async function sweepView(app: App): Promise<void> {
  const { method, resolution, bleed, blurKernel, error } = app.store.state.sweepChoices;
  const result = await measureView(app, (target, options) => {
    const plan = planSweep(target.context.settings, {
      method: method ? allMethods : undefined,
      resolution: resolution ? ['full', 'half', 'quarter'] : undefined,
      bleed: bleed ? [false, true] : undefined,
      blurKernel: blurKernel ? ['workgroup', 'direct'] : undefined,
    });
    return runSweep(target, plan, { ...options, error });
  });
  if (result) showResult(app.store, result);
}

export async function fitToBudget(app: App, budgetMs: number): Promise<void> {
  if (!(budgetMs > 0)) throw new RangeError('The budget must be a number of milliseconds above 0.');
  const result = await measureView(app, (target, options) =>
    sweepForBudget(target, { ...options, budgetMs, presets: Object.values(presets) }),
  );
  if (!result) return;
  showResult(app.store, result);
  const best = bestWithinBudget(result.rows, budgetMs);
  if (best) applyRow(app.store, best, result.scene);
  const [cheapest] = result.rows.filter((row) => row.settings).sort((a, b) => a.effectMs - b.effectMs);
  const verdict = best
    ? `Applied ${best.label}: at ${formatMs(best.effectMs)} ms it has the lowest error (${formatError(best.error?.visibility)}) of those measured within ${budgetMs} ms.`
    : `Nothing fits ${budgetMs} ms at this size. The cheapest is ${cheapest.label}, at ${formatMs(cheapest.effectMs)} ms.`;
  app.store.set({ verdict });
}
