/** A part of the work: `rayCount` rays from `firstRay` on, for `tileCount` tiles from `firstTile` on. */
export interface Slice {
  firstTile: number;
  tileCount: number;
  firstRay: number;
  rayCount: number;
}

/** Work is counted in tile-rays: one ray for each pixel of one tile. */
export const smallestSlice = 16;
const maxWorkgroups = 65535;

/** The work that follows `done`, at most `budget` of it. Every tile gets one ray before any gets the next. */
export function nextSlice(done: number, budget: number, tiles: number, rays: number): Slice {
  const firstTile = done % tiles;
  const firstRay = Math.floor(done / tiles);
  const tileCount = Math.min(tiles - firstTile, budget, maxWorkgroups);
  const rayCount = tileCount === tiles ? Math.min(rays - firstRay, Math.floor(budget / tiles)) : 1;
  return { firstTile, tileCount, firstRay, rayCount };
}

/** Aims at `targetMs`, but at most doubles what was just done: a cheap slice says little about a larger one. */
export function nextBudget(budget: number, work: number, elapsedMs: number, targetMs: number): number {
  const fitting = Math.floor((work * targetMs) / Math.max(elapsedMs, 0.01));
  // The short slice that ends a round is mostly waiting, and counts only if it ran over.
  if (work < budget / 2 && elapsedMs <= targetMs) return budget;
  return Math.max(smallestSlice, Math.min(fitting, 2 * work));
}
