/** A wait shorter than this is taken for an ordinary round trip to the GPU. */
const slowWaitMs = 40;
const tries = 3;

/**
 * Milliseconds by which this browser reports finished work late, or 0 where it reports at once.
 * Firefox settles `onSubmittedWorkDone` and `mapAsync` from a 100 ms timer.
 */
export async function waitLatency({ queue }: GPUDevice): Promise<number> {
  // This empties the queue, and lines the next wait up with such a timer.
  await queue.onSubmittedWorkDone();
  let shortest = Infinity;
  for (let attempt = 0; attempt < tries && shortest >= slowWaitMs; attempt++) {
    const start = performance.now();
    await queue.onSubmittedWorkDone();
    shortest = Math.min(shortest, performance.now() - start);
  }
  return shortest < slowWaitMs ? 0 : shortest;
}
