import { costOfChange } from './costs.ts';
import { formatChange, formatError, formatMs, formatPercent } from './format.ts';
import { limitFindings, methodFinding, stepFindings } from './sampleFindings.ts';
import { groupAcross, seriesName } from './series.ts';
import { roundingStepMs, sum, wallClockNote, type TimerKind } from './statistics.ts';
import { listedRows, type SweepResult, type SweepRow } from './sweepResult.ts';

/** An interquartile range of this share of the frame time means that the measurement was disturbed. */
const unevenSpread = 0.2;

/** With more series than this, each one's steps share a paragraph. */
const seriesListedInFull = 2;

function seriesFindings(series: SweepRow[], result: SweepResult, inFull: boolean): string[] {
  const steps = stepFindings(series, result.timer);
  const limits = limitFindings(series).join(' ');
  const paragraphs = inFull ? [...steps, limits] : [[...steps, limits].join(' ').trim()];
  return [
    ...paragraphs.filter(Boolean).map((text) => `${seriesName(series)}: ${text}`),
    methodFinding(series, listedRows(result)) ?? [],
  ].flat();
}

function bleedFinding(pair: SweepRow[], timer: TimerKind): string {
  const [on, off] = pair[0].settings?.bleed ? pair : [pair[1], pair[0]];
  const extraMs = costOfChange(off, on, timer);
  const name = on.label.replace(', bleed', '');
  const cost =
    extraMs > 0 && off.effectMs > 0 && on.frameMs > 0
      ? `adds ${formatMs(extraMs)} ms to ${name}: ${formatChange(extraMs / off.effectMs)} on the effect, ${formatPercent(extraMs / on.frameMs)} of the frame`
      : `adds no measurable time to ${name}`;
  const gain =
    on.error?.bounce === undefined
      ? ''
      : ` Its bounce error is ${formatError(on.error.bounce)}, where 0 is exact and no bleeding has 1.`;
  return `Colour bleeding ${cost}.${gain}`;
}

/** Rounded timestamps spread by a whole step with no disturbance at all. */
function isUneven({ frameMs, frameSpread }: SweepRow): boolean {
  return frameSpread.p75 - frameSpread.p25 > Math.max(unevenSpread * frameMs, 2 * roundingStepMs);
}

/** Some drivers do a pass's work outside its timestamps. */
const hasWideGaps = ({ passes, frameMs }: SweepRow): boolean => sum(Object.values(passes)) < 0.7 * frameMs;

/** The details behind the advice, in sentences. */
export function findings(result: SweepResult): string[] {
  const { rows, bleedTwin, timer, timestampQueries } = result;
  const series = groupAcross(rows, 'samples').filter((group) => group.length > 1);
  const pairs = groupAcross(bleedTwin ? [...rows, bleedTwin] : rows, 'bleed').filter((group) => group.length === 2);
  const mostSamples = Math.max(...pairs.map(([row]) => row.samples));
  const lacksErrors = series.length > 0 && !rows.some((row) => row.error);
  return [
    ...series.flatMap((each) => seriesFindings(each, result, series.length <= seriesListedInFull)),
    ...pairs.filter(([row]) => row.samples === mostSamples).map((pair) => bleedFinding(pair, timer)),
    ...(lacksErrors
      ? [
          'Noise is only part of the error. Measure error as well to see whether another method would do more than more samples.',
        ]
      : []),
    ...(timer === 'none' ? [wallClockNote(timestampQueries)] : []),
    ...(timer !== 'none' && rows.some(hasWideGaps)
      ? ["Much of the frame lies between the passes' timestamps, so trust the frame times more than the passes'."]
      : []),
    ...(rows.some(isUneven)
      ? ['Frame times were uneven, so trust them only roughly. Close other programs and sweep again.']
      : []),
  ];
}
