import type { BasisRequest, BasisResult } from './basisWorker.ts';
import type { DracoRequest, DracoResult } from './dracoWorker.ts';
import { createWorkerPool } from './workerPool.ts';

export interface Decoders {
  draco(request: DracoRequest): Promise<DracoResult>;
  basis(request: BasisRequest): Promise<BasisResult>;
}

/** A decoder is fetched, from beside the page, when it is first used. Its workers last until `signal` aborts. */
export function createDecoders(signal: AbortSignal): Decoders {
  return {
    draco: createWorkerPool(() => new Worker(new URL('./dracoWorker.ts', import.meta.url), { type: 'module' }), signal),
    basis: createWorkerPool(() => new Worker(new URL('./basisWorker.ts', import.meta.url), { type: 'module' }), signal),
  };
}
