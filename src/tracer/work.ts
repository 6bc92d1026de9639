import { nextTask } from '../gpu/nextTask.ts';

/** Long work that yields wherever it can be put aside. */
export type Work<Result = void> = Generator<undefined, Result, undefined>;

/** Milliseconds of work between two turns of the event loop. */
const sliceMs = 10;
/** So many small steps take a millisecond or two. */
export const stepsPerYield = 8192;

/** Runs the first slice at once, and lets the page draw between the others. It stops early once `isCancelled`. */
export async function runInSlices(work: Work, isCancelled: () => boolean): Promise<void> {
  for (let sliceEnd = performance.now() + sliceMs; ;) {
    if (work.next().done) return;
    if (performance.now() < sliceEnd) continue;
    await nextTask();
    if (isCancelled()) return;
    sliceEnd = performance.now() + sliceMs;
  }
}

/** Calls `run` on consecutive parts of a range, and yields between them. */
export function* inParts(start: number, end: number, run: (start: number, end: number) => void): Work {
  for (let from = start; from < end; from += stepsPerYield) {
    if (from > start) yield;
    run(from, Math.min(from + stepsPerYield, end));
  }
}
