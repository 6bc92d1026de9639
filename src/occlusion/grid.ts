import type { OcclusionSettings, Viewport } from './types.ts';

export type Pair = [x: number, y: number];

/** The pyramids' coarsest level keeps every 2^this-th cell. */
export const topLevel = 5;

/** Pixels from one shaded cell to the next. */
export function strideOf(settings: OcclusionSettings): number {
  return settings.resolution === 'half' ? 2 : 1;
}

/** The cells of a viewport, and those of them inside the guard band. */
export interface Grid {
  size: Pair;
  shadedStart: Pair;
  shadedEnd: Pair;
  shadedSize: Pair;
}

export function gridOf({ width, height }: Viewport, settings: OcclusionSettings): Grid {
  const stride = strideOf(settings);
  const cells = (inset: number, skipped = 0): Pair => [
    Math.ceil((width - inset) / stride) - skipped,
    Math.ceil((height - inset) / stride) - skipped,
  ];
  const start = Math.floor(settings.guardBand / stride);
  return {
    size: cells(0),
    shadedStart: [start, start],
    shadedEnd: cells(settings.guardBand),
    shadedSize: cells(settings.guardBand, start),
  };
}

/** How the levels lie in a pyramid's buffer; see pyramid.wgsl. */
export interface PyramidLayout {
  /** Cells a row at level 0. */
  pitch: number;
  /** Rows of that length that all levels fill. */
  rows: number;
}

export function pyramidLayout([width, height]: Pair): PyramidLayout {
  const step = 2 ** topLevel;
  const roundUp = (value: number): number => Math.ceil(value / step) * step;
  return { pitch: roundUp(width), rows: roundUp((roundUp(height) * 4) / 3) };
}
