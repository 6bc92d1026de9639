import { formatChange, formatError, formatMs, formatPercent } from './format.ts';
import { roundingStepMs, wallClockNote } from './statistics.ts';
import type { SweepResult, SweepRow } from './sweepResult.ts';

/** More samples pay while each doubling removes this share of the error. */
const worthwhileGain = 0.03;
/** An interquartile range of this share of the frame time means that the measurement was disturbed. */
const unevenSpread = 0.2;

/** Groups the rows whose settings differ only in `name`. */
export function groupAcross(rows: readonly SweepRow[], name: 'samples' | 'bleed'): SweepRow[][] {
  const groups = new Map<string, SweepRow[]>();
  for (const row of rows.filter(({ settings }) => settings)) {
    const key = JSON.stringify({ ...row.settings, [name]: 0 });
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  return [...groups.values()].map((group) => group.sort((a, b) => a.samples - b.samples));
}

/** The label that a series of sample counts shares. */
export const seriesName = ([row]: SweepRow[]): string => row.label.replace(/ \d+/, '');

const errorChange = (from: SweepRow, to: SweepRow): number =>
  from.error?.visibility && to.error ? to.error.visibility / from.error.visibility - 1 : 0;

/** The first row that no later one beats by a worthwhile gain for each doubling. */
export function lastPayingRow(series: SweepRow[]): SweepRow | undefined {
  if (series.length < 2 || !series.every((row) => row.error)) return undefined;
  const pays = (from: SweepRow, to: SweepRow): boolean =>
    -errorChange(from, to) >= worthwhileGain * Math.log2(to.samples / from.samples);
  return series.find((row, index) => !series.slice(index + 1).some((later) => pays(row, later)));
}

function describeStep(from: SweepRow, to: SweepRow): string {
  const extraMs = to.effectMs - from.effectMs;
  const time = `${extraMs < 0 ? 'saves' : 'costs'} ${formatMs(Math.abs(extraMs))} ms`;
  const share = from.effectMs > 0 ? ` (${formatChange(extraMs / from.effectMs)})` : '';
  const change = errorChange(from, to);
  const error = to.error ? ` for ${formatPercent(change)} ${change > 0 ? 'more' : 'less'} error` : '';
  return `going from ${from.samples} to ${to.samples} samples ${time}${share}${error}`;
}

function sampleFinding(series: SweepRow[]): string {
  const knee = lastPayingRow(series);
  const last = series[series.length - 1];
  const name = seriesName(series);
  if (!knee) return `${name}: ${describeStep(series[0], last)}.`;
  if (knee !== last) return `${name}: more samples stop paying at ${knee.samples}; ${describeStep(knee, last)}.`;
  return `${name}: samples still pay at ${last.samples}; ${describeStep(series[series.length - 2], last)}.`;
}

function bleedFinding(pair: SweepRow[]): string {
  const [on, off] = pair[0].settings?.bleed ? pair : [pair[1], pair[0]];
  const extraMs = on.effectMs - off.effectMs;
  const name = on.label.replace(', bleed', '');
  const cost =
    extraMs > 0 && off.effectMs > 0 && on.frameMs > 0
      ? `adds ${formatMs(extraMs)} ms to ${name}: ${formatChange(extraMs / off.effectMs)} on the effect, ${formatPercent(extraMs / on.frameMs)} of the frame`
      : `adds no measurable time to ${name}`;
  const gain =
    on.error?.bounce === undefined ? '' : ` Bounce error is ${formatError(on.error.bounce)}, and 1 without it.`;
  return `Colour bleeding ${cost}.${gain}`;
}

/** Rounded timestamps spread by a whole step with no disturbance at all. */
function isUneven({ frameMs, frameSpread }: SweepRow): boolean {
  return frameSpread.p75 - frameSpread.p25 > Math.max(unevenSpread * frameMs, 2 * roundingStepMs);
}

/** What the sweep says, in sentences. */
export function findings({ rows, bleedTwin, timer, timestampQueries }: SweepResult): string[] {
  const series = groupAcross(rows, 'samples').filter((group) => group.length > 1);
  const pairs = groupAcross(bleedTwin ? [...rows, bleedTwin] : rows, 'bleed').filter((group) => group.length === 2);
  const mostSamples = Math.max(...pairs.map(([row]) => row.samples));
  const lacksErrors = series.length > 0 && !rows.some((row) => row.error);
  return [
    ...series.map(sampleFinding),
    ...pairs.filter(([row]) => row.samples === mostSamples).map(bleedFinding),
    ...(lacksErrors ? ['Measure error as well to see where more samples stop paying.'] : []),
    ...(timer === 'none' ? [wallClockNote(timestampQueries)] : []),
    ...(rows.some(isUneven)
      ? ['Frame times were uneven, so trust them only roughly. Close other programs and sweep again.']
      : []),
  ];
}
