import { formatChange, formatError, formatMs, formatPercent } from './format.ts';
import { limitFindings, methodFinding, stepFindings } from './sampleFindings.ts';
import { groupAcross, seriesName } from './series.ts';
import { roundingStepMs, sum, wallClockNote } from './statistics.ts';
import type { SweepResult, SweepRow } from './sweepResult.ts';

/** An interquartile range of this share of the frame time means that the measurement was disturbed. */
const unevenSpread = 0.2;

/** With more series than this, each one's steps share a paragraph. */
const seriesListedInFull = 2;

function seriesFindings(series: SweepRow[], rows: readonly SweepRow[], inFull: boolean): string[] {
  const steps = stepFindings(series);
  const limits = limitFindings(series).join(' ');
  const paragraphs = inFull ? [...steps, limits] : [[...steps, limits].join(' ').trim()];
  return [
    ...paragraphs.filter(Boolean).map((text) => `${seriesName(series)}: ${text}`),
    methodFinding(series, rows) ?? [],
  ].flat();
}

function bleedFinding(pair: SweepRow[]): string {
  const [on, off] = pair[0].settings?.bleed ? pair : [pair[1], pair[0]];
  const extraMs = on.effectMs - off.effectMs;
  const name = on.label.replace(', bleed', '');
  const cost =
    extraMs > 0 && off.effectMs > 0 && on.frameMs > 0
      ? `adds ${formatMs(extraMs)} ms to ${name}: ${formatChange(extraMs / off.effectMs)} on the effect, ${formatPercent(extraMs / on.frameMs)} of the frame`
      : `adds no measurable time to ${name}`;
  const gain =
    on.error?.bounce === undefined ? '' : ` Bounce error is ${formatError(on.error.bounce)}, and 1 without it.`;
  return `Colour bleeding ${cost}.${gain}`;
}

/** Rounded timestamps spread by a whole step with no disturbance at all. */
function isUneven({ frameMs, frameSpread }: SweepRow): boolean {
  return frameSpread.p75 - frameSpread.p25 > Math.max(unevenSpread * frameMs, 2 * roundingStepMs);
}

/** Some drivers do a pass's work outside its timestamps. */
const hasWideGaps = ({ passes, frameMs }: SweepRow): boolean => sum(Object.values(passes)) < 0.7 * frameMs;

/** What the sweep says, in sentences. */
export function findings({ rows, bleedTwin, methodTwin, timer, timestampQueries }: SweepResult): string[] {
  const series = groupAcross(rows, 'samples').filter((group) => group.length > 1);
  const pairs = groupAcross(bleedTwin ? [...rows, bleedTwin] : rows, 'bleed').filter((group) => group.length === 2);
  const mostSamples = Math.max(...pairs.map(([row]) => row.samples));
  const lacksErrors = series.length > 0 && !rows.some((row) => row.error);
  return [
    ...series.flatMap((each) =>
      seriesFindings(each, methodTwin ? [...rows, methodTwin] : rows, series.length <= seriesListedInFull),
    ),
    ...pairs.filter(([row]) => row.samples === mostSamples).map(bleedFinding),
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
