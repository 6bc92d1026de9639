import { isEffectPass } from '../../internal.ts';
import {
  frameStatistics,
  sum,
  summarize,
  type FrameReading,
  type FrameStatistics,
  type Series,
} from '../../profile/statistics.ts';
import { panePrefix } from '../state/panes.ts';

export type NamedSeries = [name: string, series: Series];

export interface PaneTimings {
  passes: NamedSeries[];
  /** The passes together. Absent without an effect, or without timestamps. */
  total?: Series;
}

export interface Timings extends FrameStatistics {
  /** The renderer's passes; those that each pane runs for itself are added up. */
  renderer: NamedSeries[];
  /** The part of the frame that no pass covers, where it is noticeable. */
  gaps?: Series;
  pane(index: number): PaneTimings;
}

const withoutPrefix = (name: string): string => name.replace(/^\d+:/, '');

/** The overlay shows the time between passes where it is at least this share of the frame. */
const noticeableGaps = 0.03;

function mergeRendererPasses(reading: FrameReading): FrameReading {
  const passes: Record<string, number> = {};
  for (const [name, ms] of Object.entries(reading.passes)) {
    const key = isEffectPass(withoutPrefix(name)) ? name : withoutPrefix(name);
    passes[key] = (passes[key] ?? 0) + ms;
  }
  return { ...reading, passes };
}

const cache = new WeakMap<FrameReading[], Timings>();

/** Sorts the viewer's readings into the renderer's share and each pane's. */
export function timingsOf(readings: FrameReading[]): Timings {
  const known = cache.get(readings);
  if (known) return known;
  const statistics = frameStatistics(readings.map(mergeRendererPasses));
  const all = [...statistics.passes];

  function pane(index: number): PaneTimings {
    const own = all.filter(([name]) => name.startsWith(panePrefix(index)));
    // A frame that lost one of the passes gives NaN, and is left out.
    const totals = readings.map(({ passes }) => sum(own.map(([name]) => passes[name]))).filter(Number.isFinite);
    const summary = own.length ? summarize(totals, statistics.timer) : undefined;
    return {
      passes: own.map(([name, series]) => [withoutPrefix(name), series]),
      total: summary && { ...summary, readings: totals },
    };
  }

  const gapReadings = readings.flatMap(({ passes, frameMs }) => {
    const times = Object.values(passes);
    return times.length ? Math.max(0, frameMs - sum(times)) : [];
  });
  const gap = all.length ? summarize(gapReadings, statistics.timer) : undefined;
  const isNoticeable = gap && gap.typical > noticeableGaps * (statistics.frame?.typical ?? 0);
  const gaps = isNoticeable ? { ...gap, readings: gapReadings } : undefined;

  const timings = { ...statistics, gaps, renderer: all.filter(([name]) => name === withoutPrefix(name)), pane };
  cache.set(readings, timings);
  return timings;
}
