import type { Gpu } from '../stage/gpu.ts';
import type { StatusStore, ViewerStore } from '../state/state.ts';

/** What every task works on. */
export interface App {
  store: ViewerStore;
  status: StatusStore;
  gpu: Gpu;
}
