import type { Pair } from '../occlusion/grid.ts';
import type { Viewport } from '../occlusion/types.ts';

/** How a frame's rays are shared out. It follows the textures' size, so history outlasts a change of viewport. */
export interface RayDensity {
  /** Pixels from one cell to the next. */
  spacing: number;
  raysPerCell: number;
  /** The most that a viewport can have. */
  cells: Pair;
}

/** A small picture gets no more than this, as more would only cost time. */
const mostRaysPerCell = 4;

const cellsOf = ([width, height]: Pair, spacing: number): Pair => [
  Math.ceil(width / spacing),
  Math.ceil(height / spacing),
];

export function densityOf(size: Pair, rays: number): RayDensity {
  for (let spacing = 1; ; spacing++) {
    const cells = cellsOf(size, spacing);
    const raysPerCell = Math.min(Math.floor(rays / (cells[0] * cells[1])), mostRaysPerCell);
    if (raysPerCell) return { spacing, raysPerCell, cells };
  }
}

/** The cells that cover a viewport inside its guard band. */
export function shownCells({ width, height }: Viewport, guardBand: number, spacing: number): Pair {
  return cellsOf([width - 2 * guardBand, height - 2 * guardBand], spacing);
}
