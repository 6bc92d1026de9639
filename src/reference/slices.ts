import { waitLatency } from '../gpu/waitLatency.ts';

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

/** Where the browser reports finished work late, a step queues this many times the delay in work. */
const workPerDelay = 3;

export interface Pacer {
  /** Goes back to the smallest slice, for work of unknown cost. */
  restart(): void;
  /** Submits one slice or more, and waits for them. `submit` returns the work it queued: at most `budget`, 0 if none is left. */
  step(submit: (budget: number) => number): Promise<void>;
}

/** Sizes slices to take about `sliceMs` each, and keeps the GPU busy even where a wait takes longer than that. */
export function createPacer(device: GPUDevice, sliceMs: number): Pacer {
  const finishTime = (): Promise<number> => device.queue.onSubmittedWorkDone().then(() => performance.now());
  let pace = { budget: smallestSlice };
  let latency: number | undefined;
  return {
    restart() {
      pace = { budget: smallestSlice };
    },
    async step(submit) {
      latency ??= await waitLatency(device);
      // Work that others have queued must not count. A late report of its end is as late as that of ours, so the
      // delay cancels, and there is no need to sit it out.
      const othersDone = finishTime();
      if (!latency) await othersDone;
      const current = pace;
      const slices = Math.max(1, Math.ceil((workPerDelay * latency) / sliceMs));
      let work = 0;
      for (let slice = 0; slice < slices; slice++) work += submit(current.budget);
      if (!work) return;
      const [start, end] = await Promise.all([othersDone, finishTime()]);
      current.budget = nextBudget(current.budget, Math.ceil(work / slices), (end - start) / slices, sliceMs);
    },
  };
}
