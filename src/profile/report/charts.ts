import { isEffectPass } from '../../internal.ts';
import { formatMs } from '../format.ts';
import { passColour } from '../passes.ts';
import type { QualityFigure } from '../quality.ts';
import { groupAcross, seriesName } from '../series.ts';
import { sum } from '../statistics.ts';
import { passNames, type SweepRow } from '../sweepResult.ts';
import { markup, type Markup } from './markup.ts';

const seriesColours = ['#ff8f4d', '#4fd1b5', '#b195f5', '#f2cf66', '#3aa5e8', '#f277a8', '#9bd45a', '#c9ced6'];
const plot = { width: 400, height: 230, left: 48, right: 16, top: 16, bottom: 38 };

export const swatch = (colour: string): Markup => markup`<i class="swatch" style="background:${colour}"></i>`;

function legend(entries: [name: string, colour: string][], note = ''): Markup {
  return markup`<p class="legend">${entries.map(([name, colour]) => markup`<span>${swatch(colour)}${name}</span>`)}${note}</p>`;
}

/** The renderer's passes come first in each bar, so that the effect's begin at about one line. */
export function stackedBars(rows: readonly SweepRow[]): Markup {
  const names = passNames(rows).sort((a, b) => Number(isEffectPass(a)) - Number(isEffectPass(b)));
  const segments = (row: SweepRow): [string, number][] =>
    names.length
      ? names.filter((name) => Object.hasOwn(row.passes, name)).map((name) => [name, row.passes[name]])
      : [['frame', row.frameMs]];
  const total = (row: SweepRow): number => sum(segments(row).map(([, ms]) => ms));
  const longest = Math.max(...rows.map(total)) || 1;
  const segment = ([name, ms]: [string, number]): Markup =>
    markup`<i title="${name}: ${formatMs(ms)} ms" style="width:${(100 * ms) / longest}%;background:${passColour(name)}"></i>`;
  const bars = rows.map(
    (row, index) => markup`<div data-row="${index}">
      <span>${row.label}</span><span class="stack">${segments(row).map(segment)}</span><span>${formatMs(total(row))}</span>
    </div>`,
  );
  return markup`<div class="bars">${bars}</div>${legend(names.map((name) => [name, passColour(name)]))}`;
}

/** Round values that enclose `low` and `high`. */
export function axisTicks(low: number, high: number): number[] {
  const rough = Math.max(high - low, Math.abs(high) * 0.02, 1e-6) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(6)));
}

/** Values of the series 1, 3, 10, 30… that enclose `low` and `high`, which are above 0. */
function logarithmicTicks(low: number, high: number): number[] {
  const tick = (step: number): number => Number(`${step % 2 ? 3 : 1}e${Math.floor(step / 2)}`);
  let step = 2 * Math.floor(Math.log10(low));
  if (tick(step + 1) <= low) step++;
  const ticks = [tick(step)];
  while (tick(step) < high) ticks.push(tick(++step));
  return ticks;
}

function scale(
  ticks: number[],
  from: number,
  to: number,
  warp = (value: number): number => value,
): (value: number) => number {
  const [first, last] = [ticks[0], ticks[ticks.length - 1]].map(warp);
  return (value) => Math.round(from + ((to - from) * (warp(value) - first)) / (last - first));
}

type Point = [x: number, y: number];

/** Where a label's middle may stand, from its point, best first; and the room that three digits take. */
const labelOffsets: Point[] = [
  [0, -13],
  [0, 13],
  [17, 0],
  [-17, 0],
  [15, -13],
  [-15, -13],
  [15, 13],
  [-15, 13],
];
const labelSize = { width: 21, height: 14 };

/** An offset for each point's label that covers no other label or point. Undefined where there is no room. */
function placeLabels(points: Point[]): (Point | undefined)[] {
  const labels: Point[] = [];
  return points.map(([x, y]) => {
    const isClear = ([dx, dy]: Point, others: Point[], share: number): boolean =>
      others.every(
        ([ox, oy]) =>
          Math.abs(x + dx - ox) >= share * labelSize.width || Math.abs(y + dy - oy) >= share * labelSize.height,
      );
    const offset = labelOffsets.find((each) => isClear(each, labels, 1) && isClear(each, points, 0.7));
    if (offset) labels.push([x + offset[0], y + offset[1]]);
    return offset;
  });
}

/** `figure` against time, as a line for each series of counts, with `dashed` beside it. Undefined where it was not measured. */
export function timePlot(
  listed: readonly SweepRow[],
  figure: QualityFigure,
  dashed: QualityFigure,
): Markup | undefined {
  const rows = listed.filter((row) => row.settings && figure.read(row) !== undefined);
  if (!rows.length) return undefined;
  const allSeries = groupAcross(rows, 'samples');
  const timeTicks = axisTicks(0, Math.max(...rows.map((row) => row.effectMs)));
  const values = rows.flatMap((row) => [figure.read(row) ?? 0, dashed.read(row) ?? []]).flat();
  const [low, high] = [Math.min(...values), Math.max(...values)];
  // Noise spans too wide a range for an even axis. On a logarithmic one, each halving is the same step.
  const isLogarithmic = low > 0 && high > 8 * low;
  const valueTicks = isLogarithmic ? logarithmicTicks(low, high) : axisTicks(0, 1.02 * high);
  const [right, floor] = [plot.width - plot.right, plot.height - plot.bottom];
  const x = scale(timeTicks, plot.left, right);
  const y = scale(valueTicks, floor, plot.top, isLogarithmic ? Math.log : undefined);
  const colour = (index: number): string => seriesColours[index % seriesColours.length];
  const place = (row: SweepRow, { read }: QualityFigure): string => `${x(row.effectMs)},${y(read(row) ?? 0)}`;
  const hasDashed = rows.every((row) => dashed.read(row) !== undefined);
  const offsets = placeLabels(rows.map((row) => [x(row.effectMs), y(figure.read(row) ?? 0)]));
  const label = (row: SweepRow, offset = offsets[rows.indexOf(row)]): Markup | undefined =>
    offset &&
    markup`<text class="count" x="${offset[0]}" y="${offset[1] + 4}" text-anchor="middle">${row.samples}</text>`;

  const lines = allSeries.map((series, index) => {
    const points = series.map(
      (row) => markup`<g data-row="${listed.indexOf(row)}" transform="translate(${place(row, figure)})">
        <title>${row.label}: ${formatMs(row.effectMs)} ms, ${figure.heading} ${figure.format(figure.read(row))}</title>
        <circle r="8" fill="transparent"/>
        <circle r="4" fill="currentColor"/>${label(row)}</g>`,
    );
    const path = (drawn: QualityFigure): string => series.map((row) => place(row, drawn)).join(' ');
    return markup`<g color="${colour(index)}"><polyline points="${path(figure)}"/>
      ${hasDashed && markup`<polyline points="${path(dashed)}" stroke-dasharray="4 4"/>`}${points}</g>`;
  });
  const title = `${figure.heading[0].toUpperCase()}${figure.heading.slice(1)} against time: lower left is better`;
  return markup`<section><h3>${title}</h3>
    <svg class="plot" viewBox="0 0 ${plot.width} ${plot.height}" role="img" aria-label="${title}">
    ${valueTicks.map((tick) => markup`<path d="M${plot.left} ${y(tick)}H${right}"/><text x="${plot.left - 7}" y="${y(tick) + 4}" text-anchor="end">${tick}</text>`)}
    ${timeTicks.map((tick) => markup`<text x="${x(tick)}" y="${floor + 16}" text-anchor="middle">${tick}</text>`)}
    <text x="${(plot.left + right) / 2}" y="${plot.height - 4}" text-anchor="middle">effect time, ms</text>
    ${lines}</svg>${legend(
      allSeries.map((series, index) => [seriesName(series), colour(index)]),
      hasDashed ? `dashed: ${dashed.heading}` : '',
    )}</section>`;
}
