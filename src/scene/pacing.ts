import { nextTask } from '../gpu/nextTask.ts';

/** Milliseconds of work between two turns of the event loop. */
const sliceMs = 12;
const stepsPerClockRead = 8;

/** Runs synchronous work, and rejects instead once the load is cancelled. */
export interface Pace {
  <Result>(work: () => Result): Promise<Result>;
  /** Many small steps, numbered from 0. */
  each(count: number, step: (index: number) => void): Promise<void>;
}

/** Queues work from any number of concurrent callers, and lets the page draw between slices of it. */
export function createPace(signal: AbortSignal): Pace {
  let queue: Promise<unknown> = Promise.resolve();
  let sliceStart = performance.now();
  const sliceIsOver = (): boolean => performance.now() - sliceStart > sliceMs;
  const run = <Result>(work: () => Result): Promise<Result> => {
    const result = queue.then(async () => {
      if (sliceIsOver()) {
        await nextTask();
        sliceStart = performance.now();
      }
      signal.throwIfAborted();
      return work();
    });
    queue = result.catch(() => undefined);
    return result;
  };
  const each: Pace['each'] = async (count, step) => {
    for (let index = 0; index < count;) {
      await run(() => {
        do step(index++);
        while (index < count && (index % stepsPerClockRead !== 0 || !sliceIsOver()));
      });
    }
  };
  return Object.assign(run, { each });
}

/** Like `Promise.all(items.map(action))`, with at most `width` actions under way. */
export async function mapConcurrently<Item, Result>(
  items: Item[],
  width: number,
  action: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  let next = 0;
  const lane = async (): Promise<void> => {
    for (let index = next++; index < items.length; index = next++) results[index] = await action(items[index]);
  };
  await Promise.all(Array.from({ length: width }, lane));
  return results;
}
