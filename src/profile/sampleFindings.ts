import { costOfSamples } from './costs.ts';
import { formatChange, formatError, formatMs, formatNoise, formatPercent, inWords } from './format.ts';
import { qualityFigures, type QualityFigure } from './quality.ts';
import { seriesName } from './series.ts';
import type { TimerKind } from './statistics.ts';
import type { SweepRow } from './sweepResult.ts';

/** Another method is advised if it has at least this share less error. */
const clearGain = 0.03;

const [visibility, bounce] = [qualityFigures('visibility'), qualityFigures('bounce')];
export const tellingFigures = [visibility.noise, bounce.noise, visibility.error, bounce.error];
export const errorOf = (row: SweepRow): number => row.error?.visibility ?? Infinity;

/** As in "31% less noise". */
export function describeChange({ heading, read }: QualityFigure, from: SweepRow, to: SweepRow): string[] {
  const [before, after] = [read(from), read(to)];
  if (!before || after === undefined) return [];
  return [`${formatPercent(after / before - 1)} ${after > before ? 'more' : 'less'} ${heading}`];
}

/** What each step from one sample count to the next costs and buys. */
export function stepFindings(series: SweepRow[], timer: TimerKind): string[] {
  return series.slice(1).map((to, index) => {
    const from = series[index];
    const extraMs = costOfSamples(from, to, timer);
    const share = from.effectMs > 0 ? ` (${formatChange(extraMs / from.effectMs)})` : '';
    const cost = extraMs > 0 ? `costs ${formatMs(extraMs)} ms${share}` : 'costs no measurable time';
    const gains = [visibility.noise, bounce.noise, visibility.error].flatMap((figure) =>
      describeChange(figure, from, to),
    );
    return `${from.samples} → ${to.samples} samples ${cost}${gains.length ? ` and gives ${inWords(gains)}` : ''}.`;
  });
}

/** The factor by which a doubling of the samples changes the noise before the blur, on average. */
export function noisePerDoubling(series: SweepRow[]): number | undefined {
  const [first, last] = [series[0], series[series.length - 1]];
  const [before, after] = [first, last].map(visibility.rawNoise.read);
  return before && after ? (after / before) ** (1 / Math.log2(last.samples / first.samples)) : undefined;
}

/** How the noise falls, and what is left when it has. */
export function limitFindings(series: SweepRow[]): string[] {
  const last = series[series.length - 1];
  const [factor, systematic] = [noisePerDoubling(series), visibility.systematic.read(last)];
  return [
    factor !== undefined &&
      `Before the blur, each doubling leaves ${formatPercent(factor)} of the noise; theory gives 71% for random samples, and less for evenly spread ones.`,
    systematic !== undefined &&
      `At ${last.samples} samples the error is ${formatError(errorOf(last))} and the noise ${formatNoise(last.noise?.visibility)}. With no noise at all the error would be ${formatError(systematic)}: more samples cannot remove that part.`,
    last.settings?.rotation === 'none' &&
      'Without rotation every pixel has the same pattern, so too few samples show as bands and not as noise.',
  ].filter((sentence) => sentence !== false);
}

/** The rows that differ from a series in their method, most accurate first. */
function rivalsOf([own]: SweepRow[], rows: readonly SweepRow[]): SweepRow[] {
  const isRival = ({ method, settings, error }: SweepRow): unknown =>
    error &&
    settings &&
    method !== own.method &&
    settings.resolution === own.settings?.resolution &&
    settings.bleed === own.settings.bleed;
  return rows.filter(isRival).sort((a, b) => errorOf(a) - errorOf(b));
}

/** A row of another method that clearly beats every count of the series. */
export function betterMethod(series: SweepRow[], rows: readonly SweepRow[]): SweepRow | undefined {
  const leastError = Math.min(...series.map(errorOf));
  const better = rivalsOf(series, rows).filter((row) => errorOf(row) <= (1 - clearGain) * leastError);
  // Of those that are no slower than the most samples, the most accurate; failing that, the fastest.
  return (
    better.find((row) => row.effectMs <= series[series.length - 1].effectMs) ??
    better.sort((a, b) => a.effectMs - b.effectMs)[0]
  );
}

/** Says so where other methods were measured, and none beats this series. */
export function methodFinding(series: SweepRow[], rows: readonly SweepRow[]): string | undefined {
  const [nearest] = rivalsOf(series, rows);
  if (!nearest || betterMethod(series, rows)) return undefined;
  const errors = `${formatError(errorOf(nearest))} against ${formatError(Math.min(...series.map(errorOf)))}`;
  return `No other method measured is clearly better than ${seriesName(series)}: the nearest, ${nearest.label}, has an error of ${errors}.`;
}
