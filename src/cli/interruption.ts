import { constants } from 'node:os';

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export class InterruptedError extends Error {
  /** As a shell reports a program that a signal ended. */
  readonly exitCode: number;

  constructor(name: (typeof endingSignals)[number]) {
    super(`Stopped by ${name}.`);
    this.exitCode = 128 + constants.signals[name];
  }
}

/** Turns a signal into an abort, so that `task` can clear up. Whatever it then gives, this rejects with the signal's name. */
export async function interruptibly<Result>(task: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const stop = (name: (typeof endingSignals)[number]): void => controller.abort(new InterruptedError(name));
  for (const name of endingSignals) process.on(name, stop);
  return task(controller.signal).finally(() => {
    for (const name of endingSignals) process.off(name, stop);
    controller.signal.throwIfAborted();
  });
}
