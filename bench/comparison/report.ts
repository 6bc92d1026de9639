import { meanErrors } from '../../src/reference/errorMeasures.ts';
import { errorText, msText, runText, section, timeText, verdict } from '../support/markdown.ts';
import { maxBalancedBytes, maxErrorAddedWithoutNormals, scalingCheck, targets } from './targets.ts';
import type { Comparison, Row } from './types.ts';

/** A row that gathers bounce is tuned for that, and a peer's visibility would not be at its best there. */
export function rowsOf(signal: 'visibility' | 'bounce', { rows }: Comparison): Row[] {
  return rows.filter(
    ({ mean, errors }) => errors.some(Boolean) && (mean.bounce !== undefined) === (signal === 'bounce'),
  );
}

function errorSection(title: string, signal: 'visibility' | 'bounce', result: Comparison): string {
  const { unoccluded, cases } = result;
  const none = { name: 'no occlusion', errors: unoccluded, mean: meanErrors(unoccluded), ms: null };
  const rows = [...(signal === 'visibility' ? [none] : []), ...rowsOf(signal, result)].map(
    ({ name, errors, mean, ms }) => [
      name,
      ...[...errors, mean].map((figures) => errorText(figures?.[signal])),
      timeText(ms),
    ],
  );
  return section(title, ['', ...cases, 'mean', 'ms'], rows);
}

function targetSection({ rows, costs }: Comparison): string {
  const find = (wanted: string): Row | undefined => rows.find(({ name }) => name === wanted);
  const lines: (string | number)[][] = [];
  const check = (row: string, what: string, value: number | undefined, limit: number, digits: number): void => {
    if (value !== undefined) lines.push([row, what, value.toFixed(digits), limit, verdict(value <= limit)]);
  };
  for (const { row, signal, error, peer, share } of targets) {
    check(row, `${signal} error`, find(row)?.mean[signal], error, 4);
    const [ours, theirs] = [find(row)?.ms, find(peer)?.ms];
    if (ours && theirs) check(row, `time ÷ ${peer}`, ours.median / theirs.median, share, 2);
  }
  check('balanced', 'bytes a pixel', costs.find(({ name }) => name === 'balanced')?.bytes, maxBalancedBytes, 1);
  const [given, rebuilt] = [find('balanced'), find('balanced, no normals')];
  const added = given && rebuilt && rebuilt.mean.visibility - given.mean.visibility;
  check('balanced', 'error added without normals', added, maxErrorAddedWithoutNormals, 4);
  return section('Targets', ['', 'figure', 'measured', 'at most', ''], lines);
}

function scalingSection({ scaling }: Comparison): string {
  const { small, large, radii, maxWideRatio } = scalingCheck;
  const pixelRatio = (large[0] * large[1]) / (small[0] * small[1]);
  const ratioText = (ratio: number, limit: number): string => `${ratio.toFixed(2)}×, ${verdict(ratio <= limit)}`;
  return section(
    'Scaling',
    [
      '',
      `ms at ${small.join('x')}`,
      `${large.join('x')} (at most ${pixelRatio}×)`,
      `${radii}× radius (at most ${maxWideRatio}×)`,
    ],
    scaling.map((row) => [
      row.name,
      msText(row.small.median),
      ratioText(row.large.median / row.small.median, pixelRatio),
      ratioText(row.wide.median / row.small.median, maxWideRatio),
    ]),
  );
}

export function reportComparison(result: Comparison): string {
  const costs = result.costs.map(({ name, passes, reads, bytes }) => [
    name,
    passes,
    reads.toFixed(1),
    bytes.toFixed(1),
  ]);
  return [
    runText(result, result.timedCase, result.timedSize),
    errorSection('Visibility error', 'visibility', result),
    errorSection('Bounce error', 'bounce', result),
    targetSection(result),
    section('Costs on any device', ['', 'passes', 'texture reads a pixel', 'bytes a pixel'], costs),
    scalingSection(result),
  ].join('');
}
