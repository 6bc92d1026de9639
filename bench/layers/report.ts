import { sum } from '../../src/profile/statistics.ts';
import { errorText, msText, runText, section, timeText, verdict } from '../support/markdown.ts';
import type { LayerResult, Layers } from './page.ts';

type Figure = 'visibility error' | 'bounce error' | 'flicker';

/** A row's mean figure may be at most `share` of that of the row it is set against. */
const targets: { row: string; figure: Figure; against: string; share: number }[] = [
  { row: 'secondLayer, guardBand', figure: 'visibility error', against: 'quality', share: 0.8 },
  { row: 'secondLayer, guardBand', figure: 'bounce error', against: 'quality', share: 0.85 },
  { row: 'balanced 8, temporal', figure: 'visibility error', against: 'quality', share: 1.1 },
  { row: 'balanced 8, temporal', figure: 'flicker', against: 'balanced 8', share: 0.5 },
];

function valuesOf({ errors, flicker }: LayerResult, figure: Figure): (number | undefined)[] {
  return figure === 'flicker'
    ? flicker
    : errors.map((each) => (figure === 'bounce error' ? each.bounce : each.visibility));
}

function meanOf(row: LayerResult | undefined, figure: Figure): number | undefined {
  const values = row ? valuesOf(row, figure).filter((value) => value !== undefined) : [];
  return values.length ? sum(values) / values.length : undefined;
}

function changeText(value: number | undefined, base: number | undefined): string {
  if (value === undefined || !base) return '';
  return `${value < base ? '−' : '+'}${Math.abs((100 * value) / base - 100).toFixed(1)}%`;
}

export function reportLayers(result: Layers): string {
  const { rows, cases } = result;
  const find = (wanted: string | undefined): LayerResult | undefined => rows.find(({ name }) => name === wanted);

  const figureSection = (title: string, figure: Figure, text = errorText): string => {
    const lines = rows
      .filter((row) => meanOf(row, figure) !== undefined)
      .map((row) => [
        row.name,
        ...[...valuesOf(row, figure), meanOf(row, figure)].map(text),
        changeText(meanOf(row, figure), meanOf(find(row.base), figure)),
      ]);
    return section(title, ['', ...cases, 'mean', 'change'], lines);
  };

  const times = rows.flatMap(({ name, time, base }) => {
    if (!time) return [];
    const baseTime = find(base)?.time;
    const added = Object.entries(time.passes).filter(([pass]) => baseTime && !(pass in baseTime.passes));
    const addedText = added.map(([pass, ms]) => `${pass} ${msText(ms)}`).join(', ');
    return [[name, timeText(time.ms), changeText(time.ms.median, baseTime?.ms.median), addedText]];
  });

  const checks = targets.flatMap(({ row, figure, against, share }) => {
    const [value, base] = [meanOf(find(row), figure), meanOf(find(against), figure)];
    if (value === undefined || !base) return [];
    return [[row, `${figure} ÷ ${against}`, (value / base).toFixed(3), share, verdict(value / base <= share)]];
  });

  return [
    runText(result, result.timedCase, result.size),
    `Errors are against our own reference at ${result.rays} rays a pixel. A change is that from the row without the option.\n\n`,
    figureSection('Visibility error', 'visibility error'),
    figureSection('Bounce error', 'bounce error'),
    figureSection('Flicker', 'flicker', (value) => value?.toFixed(4) ?? '–'),
    section('Time of the whole frame', ['', 'ms', 'change', 'added passes, ms'], times),
    section('Targets', ['', 'figure', 'measured', 'at most', ''], checks),
  ].join('');
}
