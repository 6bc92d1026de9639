export type Reply<Result> = { result: Result } | { error: string };

interface Job<Request, Result> {
  request: Request;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Each worker compiles its own decoder, so more than this gains little. */
const mostWorkers = 4;

/** Starts workers as jobs arrive, and ends them all when `signal` aborts. A request's `bytes` are copied. */
export function createWorkerPool<Request extends { bytes: Uint8Array }, Result>(
  startWorker: () => Worker,
  signal: AbortSignal,
): (request: Request) => Promise<Result> {
  // One core is left to the page.
  const size = Math.max(1, Math.min(mostWorkers, navigator.hardwareConcurrency - 1));
  const waiting: Job<Request, Result>[] = [];
  /** Each worker's jobs, in order. It is sent the next one early, so that a busy page does not leave it idle. */
  const assigned = new Map<Worker, Job<Request, Result>[]>();
  const jobsAhead = 16;
  let failure: unknown;

  function stop(reason: unknown): void {
    failure ??= reason;
    for (const worker of assigned.keys()) worker.terminate();
    for (const job of [...waiting.splice(0), ...[...assigned.values()].flat()]) job.reject(reason);
    assigned.clear();
  }

  function addWorker(): void {
    const worker = startWorker();
    const jobs: Job<Request, Result>[] = [];
    assigned.set(worker, jobs);
    worker.onerror = () => stop(new Error('its decoder could not be started'));
    worker.onmessage = ({ data }: MessageEvent<Reply<Result>>) => {
      const job = jobs.shift();
      if ('error' in data) job?.reject(new Error(data.error));
      else job?.resolve(data.result);
      dispatch();
    };
  }

  function dispatch(): void {
    while (waiting.length > 0) {
      if (assigned.size < size && [...assigned.values()].every((jobs) => jobs.length > 0)) addWorker();
      const [worker, jobs] = [...assigned].reduce((best, other) => (other[1].length < best[1].length ? other : best));
      if (jobs.length >= jobsAhead) return;
      const [job] = waiting.splice(0, 1);
      jobs.push(job);
      const bytes = job.request.bytes.slice();
      worker.postMessage({ ...job.request, bytes }, [bytes.buffer]);
    }
  }

  signal.addEventListener('abort', () => stop(signal.reason));
  return (request) =>
    new Promise((resolve, reject) => {
      if (failure ?? signal.aborted) return reject(failure ?? signal.reason);
      waiting.push({ request, resolve, reject });
      dispatch();
    });
}
