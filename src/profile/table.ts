import { isEffectPass } from '../internal.ts';
import { findings } from './findings.ts';
import { formatBytes, formatChange, formatError, formatMs } from './format.ts';
import type { Spread } from './statistics.ts';
import { describeContext, passNames, type SweepResult, type SweepRow } from './sweepResult.ts';

export interface Column {
  heading: string;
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

/** The columns after the label. Times are in milliseconds. */
export function mainColumns(rows: readonly SweepRow[]): Column[] {
  const withEffect =
    (text: Column['text']): Column['text'] =>
    (row) =>
      row.settings ? text(row) : '–';
  const errorColumn = (heading: string, name: 'visibility' | 'bounce'): Column[] =>
    rows.some((row) => row.error?.[name] !== undefined)
      ? [{ heading, text: (row) => formatError(row.error?.[name]) }]
      : [];
  return [
    { heading: 'effect', text: withEffect((row) => formatMs(row.effectMs)) },
    { heading: 'frame', text: (row) => formatMs(row.frameMs), spread: (row) => row.frameSpread },
    { heading: 'increase', text: withEffect((row) => formatChange(row.increase)) },
    ...errorColumn('error', 'visibility'),
    ...errorColumn('bounce error', 'bounce'),
    ...passColumns(rows, true),
    { heading: 'memory', text: withEffect((row) => formatBytes(row.memoryBytes)) },
  ];
}

/** For a terminal; the table is also valid Markdown. */
export function sweepAsText(result: SweepResult): string {
  const columns = mainColumns(result.rows);
  const cell = (column: Column, row: SweepRow): string => {
    const spread = column.spread?.(row);
    return column.text(row) + (spread ? ` ${formatSpread(spread)}` : '');
  };
  const head = ['times in ms', ...columns.map(({ heading }) => heading)];
  const body = result.rows.map((row) => [row.label, ...columns.map((column) => cell(column, row))]);
  const widths = head.map((_, index) => Math.max(...[head, ...body].map((cells) => cells[index].length)));
  const rule = widths.map((width, index) => '-'.repeat(width - 1) + (index ? ':' : '-'));
  const line = (cells: string[]): string =>
    `| ${cells.map((text, index) => (index ? text.padStart(widths[index]) : text.padEnd(widths[0]))).join(' | ')} |`;
  const context = describeContext(result).map(([name, value]) => `${name}: ${value}`);
  return [...context, '', ...[head, rule, ...body].map(line), '', ...findings(result), ''].join('\n');
}
