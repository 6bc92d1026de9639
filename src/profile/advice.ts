import { costOfSamples } from './costs.ts';
import { formatError, formatMs, formatNoise, formatPercent, inWords } from './format.ts';
import { faintNoise } from './quality.ts';
import { betterMethod, describeChange, errorOf, tellingFigures } from './sampleFindings.ts';
import { groupAcross } from './series.ts';
import { listedRows, type SweepResult, type SweepRow } from './sweepResult.ts';

/** A row to use, why, and what it gives up. */
export interface Advice {
  row: SweepRow;
  sentence: string;
  drawbacks?: string;
}

/** A count is enough if its error is within this share of the lowest that any count has. */
const nearlyBest = 0.02;
/** A figure that is worse by less than this share is no drawback. */
const leastDrawback = 0.02;

/** Where `row` is worse than `other`, as in "31% more noise". */
function shortfalls(row: SweepRow, other: SweepRow): string[] {
  return tellingFigures
    .filter(({ read }) => (read(row) ?? 0) > (1 + leastDrawback) * (read(other) ?? Infinity))
    .flatMap((figure) => describeChange(figure, other, row));
}

/** The series of counts that is most like the settings on show when the sweep began. */
function ownSeries({ rows, settings }: SweepResult): SweepRow[] | undefined {
  const likeness = ([row]: SweepRow[]): number =>
    Object.entries(settings).filter(([name, value]) => Reflect.get(row.settings ?? {}, name) === value).length;
  return groupAcross(rows, 'samples').sort((a, b) => likeness(b) - likeness(a))[0];
}

function countAdvice(series: SweepRow[], { timer }: SweepResult): Advice {
  const [first, last] = [series[0], series[series.length - 1]];
  const leastError = Math.min(...series.map(errorOf));
  const isClean = ({ noise }: SweepRow): boolean => !noise || noise.visibility < faintNoise;
  const row = series.find((each) => isClean(each) && errorOf(each) <= (1 + nearlyBest) * leastError) ?? last;
  const use = `Use ${row.samples} samples (${row.label}, ${formatMs(row.effectMs)} ms)`;
  const grounds = [
    row.noise && `whose noise is hard to see (${formatNoise(row.noise.visibility)})`,
    row.error && `whose error is within ${100 * nearlyBest}% of the lowest (${formatError(errorOf(row))})`,
  ].filter((ground) => ground !== undefined);
  const why = !isClean(row)
    ? `it is the most that were tried, and its noise can still be seen (${formatNoise(row.noise?.visibility)})`
    : grounds.length
      ? `it is the fewest ${inWords(grounds)}`
      : 'it is the cheapest, and neither noise nor error was measured';

  const [worse, extraMs] = [shortfalls(row, last), costOfSamples(first, row, timer)];
  const drawbacks = [
    ...(worse.length ? [`has ${inWords(worse)} than ${last.samples} samples`] : []),
    ...(extraMs > 0 ? [`takes ${formatMs(extraMs)} ms more than ${first.samples} samples`] : []),
  ];
  return {
    row,
    sentence: `${use}: ${why}.`,
    drawbacks: drawbacks.length ? `It ${drawbacks.join(', and ')}.` : undefined,
  };
}

function methodAdvice(row: SweepRow, usual: SweepRow): Advice {
  const gain = formatPercent(1 - errorOf(row) / errorOf(usual));
  const errors = `${formatError(errorOf(row))} against ${formatError(errorOf(usual))}`;
  const extraMs = row.effectMs - usual.effectMs;
  const worse = [...shortfalls(row, usual), ...(extraMs > 0 ? [`${formatMs(extraMs)} ms more to run`] : [])];
  return {
    row,
    sentence: `Another method does more than more samples: ${row.label} (${formatMs(row.effectMs)} ms) has ${gain} less error than ${usual.label}, ${errors}.`,
    drawbacks: worse.length ? `Its price is ${inWords(worse)}.` : 'No figure that was measured is worse.',
  };
}

/** The count to use, and then another method if one is clearly better. Nothing unless counts were compared. */
export function advise(result: SweepResult): Advice[] {
  const series = ownSeries(result);
  if (!series || series.length < 2 || result.budgetMs !== undefined) return [];
  const count = countAdvice(series, result);
  const rival = betterMethod(series, listedRows(result));
  return rival ? [count, methodAdvice(rival, count.row)] : [count];
}
