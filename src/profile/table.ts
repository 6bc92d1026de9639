import { isEffectPass } from '../internal.ts';
import { advise } from './advice.ts';
import { findings } from './findings.ts';
import { formatBytes, formatChange, formatMs } from './format.ts';
import { qualityFigures, type QualityFigure, type Signal } from './quality.ts';
import type { Spread } from './statistics.ts';
import {
  describeContext,
  listedRows,
  passNames,
  resolutionOf,
  type SweepResult,
  type SweepRow,
} from './sweepResult.ts';

export interface Column {
  heading: string;
  /** What it measures and what is good. */
  meaning?: string;
  /** Set where the column is a pass. */
  pass?: string;
  text(row: SweepRow): string;
  spread?(row: SweepRow): Spread | undefined;
}

/** Half of the interquartile range. */
export const formatSpread = ({ p25, p75 }: Spread): string => `±${formatMs((p75 - p25) / 2)}`;

export function passColumns(rows: readonly SweepRow[], ofEffect: boolean): Column[] {
  return passNames(rows)
    .filter((name) => isEffectPass(name) === ofEffect)
    .map((name) => ({
      heading: name,
      pass: name,
      text: (row) => (Object.hasOwn(row.passes, name) ? formatMs(row.passes[name]) : '–'),
      spread: (row) => (Object.hasOwn(row.passSpreads, name) ? row.passSpreads[name] : undefined),
    }));
}

/** Those of `figures` that were measured. */
export function qualityColumns(rows: readonly SweepRow[], figures: QualityFigure[]): Column[] {
  return figures
    .filter(({ read }) => rows.some((row) => read(row) !== undefined))
    .map(({ heading, meaning, read, format }) => ({ heading, meaning, text: (row) => format(read(row)) }));
}

export const signalColumns = (rows: readonly SweepRow[], signal: Signal): Column[] =>
  qualityColumns(rows, Object.values(qualityFigures(signal)));

/** The columns after the label, with `more` after the error. Times are in milliseconds. */
export function mainColumns(rows: readonly SweepRow[], more: Column[] = []): Column[] {
  const withEffect =
    (text: Column['text']): Column['text'] =>
    (row) =>
      row.settings ? text(row) : '–';
  const { noise, error } = qualityFigures('visibility');
  // Otherwise the labels or the heading already say which ran.
  const hasAuto = rows.some((row) => row.settings?.resolution === 'auto');
  return [
    {
      heading: 'effect',
      meaning: "the effect's passes together. A frame at 60 Hz has 16.7 ms in all.",
      text: withEffect((row) => formatMs(row.effectMs)),
    },
    {
      heading: 'frame',
      meaning: 'all passes. ± is half the interquartile range; a small one means a steady measurement.',
      text: (row) => formatMs(row.frameMs),
      spread: (row) => row.frameSpread,
    },
    {
      heading: 'increase',
      meaning: 'in frame time, over no occlusion. Lower is better.',
      text: withEffect((row) => formatChange(row.increase)),
    },
    ...qualityColumns(rows, [noise, error]),
    ...more,
    ...(hasAuto ? [{ heading: 'resolution', text: (row: SweepRow) => resolutionOf(row) ?? '–' }] : []),
    { heading: 'memory', text: withEffect((row) => formatBytes(row.memoryBytes)) },
  ];
}

function textTable(corner: string, rows: readonly SweepRow[], columns: Column[]): string[] {
  if (!columns.length) return [];
  const cell = (column: Column, row: SweepRow): string => {
    const spread = column.spread?.(row);
    return column.text(row) + (spread ? ` ${formatSpread(spread)}` : '');
  };
  const head = [corner, ...columns.map(({ heading }) => heading)];
  const body = rows.map((row) => [row.label, ...columns.map((column) => cell(column, row))]);
  const widths = head.map((_, index) => Math.max(...[head, ...body].map((cells) => cells[index].length)));
  const rule = widths.map((width, index) => '-'.repeat(width - 1) + (index ? ':' : '-'));
  const line = (cells: string[]): string =>
    `| ${cells.map((text, index) => (index ? text.padStart(widths[index]) : text.padEnd(widths[0]))).join(' | ')} |`;
  return [...[head, rule, ...body].map(line), ''];
}

/** For a terminal; the tables are also valid Markdown. */
export function sweepAsText(result: SweepResult): string {
  const rows = listedRows(result);
  const advice = advise(result).map(({ sentence, drawbacks = '' }) => `${sentence} ${drawbacks}`.trim());
  const tables = {
    'times in ms': mainColumns(rows, passColumns(rows, true)),
    visibility: signalColumns(rows, 'visibility'),
    bounce: signalColumns(rows, 'bounce'),
  };
  const meanings = Object.values(tables)
    .flat()
    .flatMap(({ heading, meaning }) => (meaning ? `- ${heading}: ${meaning}` : []));
  return [
    ...advice.flatMap((paragraph) => [paragraph, '']),
    ...describeContext(result).map(([name, value]) => `${name}: ${value}`),
    '',
    ...Object.entries(tables).flatMap(([corner, columns]) => textTable(corner, rows, columns)),
    ...new Set(meanings),
    '',
    ...findings(result),
    '',
  ].join('\n');
}
