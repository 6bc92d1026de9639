/** One frame's times, in milliseconds. Without usable timestamps `passes` is empty and `frameMs` is wall-clock time. */
export interface FrameReading {
  passes: Record<string, number>;
  frameMs: number;
  /** Recording and submitting the frame. */
  cpuMs: number;
  /** The frame by the wall clock, for when too few other frames have usable timestamps. */
  wallMs?: number;
}

/** What the GPU's clock gives: true timestamps, Chrome's rounded ones, or none that can be used. */
export type TimerKind = 'exact' | 'rounded' | 'none';

/** Milliseconds. */
export interface Spread {
  p25: number;
  p75: number;
  p95: number;
}

export interface Summary extends Spread {
  /** The median, or the mean of rounded readings. */
  typical: number;
}

/** Chrome clears the low 16 bits of each nanosecond timestamp. */
export const roundingStepMs = 0.065536;
export const roundingFlag = 'chrome://flags/#enable-webgpu-developer-features';

const isUsable = (ms: number): boolean => Number.isFinite(ms) && ms >= 0;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const hasStamps = (frame: FrameReading): boolean => Object.keys(frame.passes).length > 0;

/** Whether a frame's timestamps can be true, given the wall-clock time from its submit to their arrival. */
export function isPlausible({ frameMs }: Pick<FrameReading, 'frameMs'>, elapsedMs: number): boolean {
  // The room is for browsers that blur their own clock.
  return frameMs > 0 && frameMs <= 2 * elapsedMs + 50;
}

export function detectTimer(frames: readonly FrameReading[]): TimerKind {
  const readings = frames.flatMap((frame) => Object.values(frame.passes)).filter(isUsable);
  if (!readings.length || 2 * frames.filter(hasStamps).length < frames.length) return 'none';
  const isOnStep = (ms: number): boolean => Math.abs(ms - Math.round(ms / roundingStepMs) * roundingStepMs) < 1e-7;
  return readings.every(isOnStep) ? 'rounded' : 'exact';
}

/** The one clock on which several runs can be compared. */
export function commonTimer(runs: readonly FrameReading[][]): TimerKind {
  return runs.some((run) => detectTimer(run) === 'none') ? 'none' : detectTimer(runs.flat());
}

/** Why only whole frames were timed, as a sentence. */
export function wallClockNote(hasTimestampQueries: boolean | undefined): string {
  const cause = hasTimestampQueries
    ? "This device's timestamps are zero or senseless"
    : 'This device has no timestamp queries';
  return `${cause}, so only whole frames are timed, by the wall clock.`;
}

function quantile(sorted: readonly number[], fraction: number): number {
  const position = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

/** Negative readings are discarded and zeros count. Undefined when nothing is left. */
export function summarize(readings: readonly number[], timer: TimerKind): Summary | undefined {
  const sorted = readings.filter(isUsable).sort((a, b) => a - b);
  if (!sorted.length) return undefined;
  const [p25, median, p75, p95] = [0.25, 0.5, 0.75, 0.95].map((fraction) => quantile(sorted, fraction));
  if (timer !== 'rounded') return { typical: median, p25, p75, p95 };
  // A rounded reading is the step below or above the truth, in proportion, so only the mean recovers it.
  // Rounding cannot put a reading this far above the median: those are stalls.
  const steady = sorted.filter((ms) => ms <= 4 * (median + roundingStepMs));
  return { typical: sum(steady) / steady.length, p25, p75, p95 };
}

/** Each pass's readings, in the order in which the passes ran. */
export function readingsByPass(frames: readonly FrameReading[]): Map<string, number[]> {
  const byPass = new Map<string, number[]>();
  // The fullest frame gives the order; others may have lost a pass to a negative reading.
  const fullestFirst = frames.map((frame) => Object.keys(frame.passes)).sort((a, b) => b.length - a.length);
  for (const name of fullestFirst.flat()) if (!byPass.has(name)) byPass.set(name, []);
  for (const frame of frames) for (const [name, ms] of Object.entries(frame.passes)) byPass.get(name)?.push(ms);
  return byPass;
}

export interface Series extends Summary {
  readings: number[];
}

export interface FrameStatistics {
  timer: TimerKind;
  count: number;
  /** A pass that ran in under half of the frames, such as a cached shadow map, is left out. */
  passes: Map<string, Series>;
  frame?: Series;
  cpu?: Series;
}

/** Readings of the two clocks are never mixed. */
function onOneClock(frames: readonly FrameReading[], timer: TimerKind): FrameReading[] {
  if (timer !== 'none') return frames.filter(hasStamps);
  return frames.map((frame) => ({ ...frame, passes: {}, frameMs: frame.wallMs ?? frame.frameMs }));
}

export function frameStatistics(all: readonly FrameReading[], timer = detectTimer(all)): FrameStatistics {
  const frames = onOneClock(all, timer);
  const series = (readings: number[], kind: TimerKind): Series | undefined => {
    const summary = summarize(readings, kind);
    return summary && { ...summary, readings: readings.filter(isUsable) };
  };
  const passes = new Map<string, Series>();
  for (const [name, readings] of readingsByPass(frames)) {
    const pass = series(readings, timer);
    if (pass && 2 * readings.length >= frames.length) passes.set(name, pass);
  }
  const column = (name: 'frameMs' | 'cpuMs'): number[] => frames.map((frame) => frame[name]);
  return {
    timer,
    count: frames.length,
    passes,
    frame: series(column('frameMs'), timer),
    cpu: series(column('cpuMs'), 'exact'),
  };
}
