import type { Measuring, ViewerStore } from '../state/state.ts';

export interface Watch {
  signal: AbortSignal;
  onProgress(fraction: number, stage: string): void;
}

/** Runs a long task with progress and a way to cancel. Undefined if it was cancelled, or another is under way. */
export async function whileMeasuring<Result>(
  store: ViewerStore,
  task: Measuring['task'],
  run: (watch: Watch) => Promise<Result>,
): Promise<Result | undefined> {
  if (store.state.measuring) return undefined;
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => {
    onProgress(store.state.measuring?.fraction ?? 0, 'Cancelling');
    controller.abort();
  };
  const onProgress = (fraction: number, stage: string): void => {
    if (!signal.aborted) store.set({ measuring: { task, fraction, stage, cancel } });
  };
  try {
    onProgress(0, 'Starting');
    return await run({ signal, onProgress });
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  } finally {
    controller.abort();
    store.set({ measuring: undefined });
  }
}
