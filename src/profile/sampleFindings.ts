import { formatChange, formatError, formatMs, formatNoise, formatPercent } from './format.ts';
import { qualityFigures, type QualityFigure } from './quality.ts';
import { seriesName } from './series.ts';
import type { SweepRow } from './sweepResult.ts';

/** Another method is advised if it has at least this share less error. */
const clearGain = 0.03;

const [visibility, bounce] = [qualityFigures('visibility'), qualityFigures('bounce')];
const errorOf = (row: SweepRow): number => row.error?.visibility ?? Infinity;

const inWords = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts);

/** As in "31% less noise". */
function describeChange({ heading, read }: QualityFigure, from: SweepRow, to: SweepRow): string[] {
  const [before, after] = [read(from), read(to)];
  if (!before || after === undefined) return [];
  return [`${formatPercent(after / before - 1)} ${after > before ? 'more' : 'less'} ${heading}`];
}

/** What each step from one sample count to the next costs and buys. */
export function stepFindings(series: SweepRow[]): string[] {
  return series.slice(1).map((to, index) => {
    const from = series[index];
    const extraMs = to.effectMs - from.effectMs;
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

/** Whether a row of another method beats every sample count of this series. Undefined where none was measured. */
export function methodFinding(series: SweepRow[], rows: readonly SweepRow[]): string | undefined {
  const [best] = series.toSorted((a, b) => errorOf(a) - errorOf(b));
  const rivals = rows.filter(
    ({ method, settings, error }) =>
      error &&
      settings &&
      method !== best.method &&
      settings.resolution === best.settings?.resolution &&
      settings.bleed === best.settings.bleed,
  );
  if (!best.error || !rivals.length) return undefined;
  const last = series[series.length - 1];
  const better = rivals.filter((row) => errorOf(row) <= (1 - clearGain) * errorOf(best));
  // Of those that are no slower than the most samples, the most accurate; failing that, the fastest.
  const [rival] = [
    ...better.filter((row) => row.effectMs <= last.effectMs).sort((a, b) => errorOf(a) - errorOf(b)),
    ...better.sort((a, b) => a.effectMs - b.effectMs),
    ...rivals.sort((a, b) => errorOf(a) - errorOf(b)),
  ];
  const errors = `${formatError(errorOf(rival))} against ${formatError(errorOf(best))}`;
  if (!better.length)
    return `No other method measured is clearly better than ${seriesName(series)}: the nearest, ${rival.label}, has an error of ${errors}.`;
  const time =
    last.effectMs > 0 ? `, in ${formatPercent(rival.effectMs / last.effectMs)} of the time of ${last.label}` : '';
  const gain = formatPercent(1 - errorOf(rival) / errorOf(best));
  return `Another method does more than more samples: ${rival.label} has ${gain} less error than ${seriesName(series)} at its best (${errors})${time}.`;
}
