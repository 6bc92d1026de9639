import type { OcclusionSettings, Viewport } from './types.ts';

export type Pair = [x: number, y: number];

/** A cell is a point that is shaded: every pixel, or at half resolution every second one. This is the step in pixels. */
export function strideOf(settings: OcclusionSettings): number {
  return settings.resolution === 'half' ? 2 : 1;
}

/** The cells of a viewport, and those of them inside the guard band. */
export interface Grid {
  size: Pair;
  shadedStart: Pair;
  shadedSize: Pair;
}

export function gridOf({ width, height }: Viewport, settings: OcclusionSettings): Grid {
  const stride = strideOf(settings);
  const cells = (inset: number, skipped = 0): Pair => [
    Math.ceil((width - inset) / stride) - skipped,
    Math.ceil((height - inset) / stride) - skipped,
  ];
  const start = Math.floor(settings.guardBand / stride);
  return { size: cells(0), shadedStart: [start, start], shadedSize: cells(settings.guardBand, start) };
}
