import { adapterText, msText, section, timeText, verdict } from '../support/markdown.ts';
import { baselineName } from './rows.ts';
import { scalingCheck } from './targets.ts';
import type { Comparison, Count, Times } from './types.ts';

export const mostRegisters = ({ passes }: Count): number => Math.max(...passes.map(({ registers }) => registers));

function timesSection(title: string, times: Times | undefined): string {
  if (!times) return '';
  const { adapter, timedCase, size, rounds, ms } = times;
  const hasBaseline = Object.keys(ms).some((name) => ms[baselineName(name)]);
  const rows = Object.entries(ms).map(([name, time]) => {
    const before = ms[baselineName(name)];
    return [
      name,
      timeText(time),
      ...(hasBaseline ? [before ? `${(time.median / before.median).toFixed(2)}×` : ''] : []),
    ];
  });
  const note = `${adapter}, on ${timedCase} at ${size.join('x')}: the median and range of ${rounds} interleaved rounds.`;
  return section(title, ['', 'ms', ...(hasBaseline ? ["Of the baseline's"] : [])], rows, note);
}

function scalingSection(result: Comparison): string {
  const { small, large, maxLargeRatio, radii, maxWideRatio } = scalingCheck;
  const ratioText = (ratio: number, limit: number): string => `${ratio.toFixed(2)}×, ${verdict(ratio <= limit)}`;
  return section(
    'Scaling',
    [
      '',
      `ms at ${small.join('x')}`,
      `${large.join('x')} (at most ${maxLargeRatio}×)`,
      `${radii}× radius (at most ${maxWideRatio}×)`,
    ],
    (result.scaling ?? []).map((row) => [
      row.name,
      msText(row.small.median),
      ratioText(row.large.median / row.small.median, maxLargeRatio),
      ratioText(row.wide.median / row.small.median, maxWideRatio),
    ]),
    `${adapterText(result)}.`,
  );
}

function countsSection({ counts = [] }: Comparison): string {
  const passNames = [...new Set(counts.flatMap(({ passes }) => passes.map(({ name }) => name)))];
  const rows = counts.map((count) => [
    count.name,
    ...passNames.map((pass) => {
      const found = count.passes.filter(({ name }) => name === pass);
      const vector = found.reduce((sum, each) => sum + each.vector, 0).toFixed(0);
      return found.length ? vector + (found.some(({ uncountedLoops }) => uncountedLoops) ? ' †' : '') : '';
    }),
    ...[count.vector, count.slow, count.memory, mostRegisters(count)],
  ]);
  const loops = rows.flat().some((cell) => String(cell).endsWith('†'))
    ? ' † has a loop that depends on data, counted once.'
    : '';
  const note = `Vector instructions a pixel at 1920x1080, by pass. They are instructions, not times.${loops}`;
  return section(
    'Instructions on a Radeon',
    ['', ...passNames, 'All', 'Slow ones', 'Memory operations', 'Most registers'],
    rows,
    note,
  );
}

export function reportCosts(result: Comparison): string {
  const costs = (result.costs ?? []).map(({ name, passes, reads, bytes }) => [
    name,
    passes,
    reads.toFixed(1),
    bytes.toFixed(1),
  ]);
  return [
    timesSection('Times', result.times),
    timesSection('Times through Deno', result.lavapipe),
    scalingSection(result),
    countsSection(result),
    section('Costs on any device', ['', 'Passes', 'Texture reads a pixel', 'Bytes a pixel'], costs),
  ].join('');
}
