import type { DracoRequest, DracoResult } from './dracoWorker.ts';
import type { Ktx2Request, Ktx2Result } from './ktx2Worker.ts';
import { createWorkerPool } from './workerPool.ts';

export interface Decoders {
  draco(request: DracoRequest): Promise<DracoResult>;
  ktx2(request: Ktx2Request): Promise<Ktx2Result>;
}

/** A decoder is fetched, from beside the page, when it is first used. Its workers last until `signal` aborts. */
export function createDecoders(signal: AbortSignal): Decoders {
  return {
    draco: createWorkerPool(() => new Worker(new URL('./dracoWorker.ts', import.meta.url), { type: 'module' }), signal),
    ktx2: createWorkerPool(() => new Worker(new URL('./ktx2Worker.ts', import.meta.url), { type: 'module' }), signal),
  };
}
