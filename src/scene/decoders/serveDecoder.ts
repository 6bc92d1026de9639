import { messageOf } from '../files/bytes.ts';

/** Starts an Emscripten module from its script, which is no ES module and declares its factory as `name`. */
export async function startEmscripten<Module>(script: string, name: string, wasmUrl: string): Promise<Module> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`its decoder could not be fetched (HTTP ${response.status})`);
  const factory = new Function(`${script}\nreturn ${name};`)();
  return factory({ wasmBinary: await response.arrayBuffer() });
}

/** The worker's side of a pool: answers requests in order. `decode` lists the buffers to hand over in `transfer`. */
export function serveDecoder<Request, Result>(
  decode: (request: Request, transfer: ArrayBuffer[]) => Promise<Result>,
): void {
  let answered = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<Request>) => {
    answered = answered.then(async () => {
      try {
        const transfer: ArrayBuffer[] = [];
        self.postMessage({ result: await decode(data, transfer) }, { transfer });
      } catch (error) {
        self.postMessage({ error: messageOf(error) });
      }
    });
  };
}
