import { isEffectPass } from '../internal.ts';
import { roundingStepMs, sum, type Spread, type TimerKind } from './statistics.ts';
import type { SweepRow } from './sweepResult.ts';

/** The other passes do the same work at any count. */
const takesSamples = (pass: string): boolean => ['estimate', 'far bounce', 'refine'].includes(pass);

/** Milliseconds that `to` adds to `from`, in the passes that `counts`. A difference within their spreads is none. */
function addedMs(from: SweepRow, to: SweepRow, timer: TimerKind, counts: (pass: string) => boolean): number {
  // Rounded timestamps spread by a whole step with no disturbance at all.
  const halfRange = ({ p25, p75 }: Spread = { p25: 0, p75: 0, p95: 0 }): number =>
    Math.max(0, p75 - p25 - (timer === 'rounded' ? roundingStepMs : 0)) / 2;
  const beyond = (ms: number, spreads: Spread[]): number => (Math.abs(ms) > sum(spreads.map(halfRange)) ? ms : 0);
  if (timer === 'none') return beyond(to.frameMs - from.frameMs, [from.frameSpread, to.frameSpread]);
  return sum(
    Object.keys(to.passes)
      .filter(counts)
      .map((pass) =>
        beyond(to.passes[pass] - (from.passes[pass] ?? 0), [from.passSpreads[pass], to.passSpreads[pass]]),
      ),
  );
}

/** Between two rows that differ only in their count. */
export const costOfSamples = (from: SweepRow, to: SweepRow, timer: TimerKind): number =>
  addedMs(from, to, timer, takesSamples);

export const costOfChange = (from: SweepRow, to: SweepRow, timer: TimerKind): number =>
  addedMs(from, to, timer, isEffectPass);
