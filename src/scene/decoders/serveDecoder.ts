import { messageOf } from '../files/bytes.ts';

/** Starts an Emscripten module from its script, which is no ES module and declares its factory as `name`. */
export async function startEmscripten<Module>(script: string, name: string, wasmUrl: string): Promise<Module> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`its decoder could not be fetched (HTTP ${response.status})`);
  const factory = new Function(`${script}\nreturn ${name};`)();
  return factory({ wasmBinary: await response.arrayBuffer() });
}

/** The worker's side of a pool: answers requests in order. `decode` lists the buffers to hand over in `transfer`. */
export function serveDecoder<Module, Request, Result>(
  started: Promise<Module>,
  decode: (module: Module, request: Request, transfer: ArrayBuffer[]) => Result,
): void {
  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    try {
      const transfer: ArrayBuffer[] = [];
      self.postMessage({ result: decode(await started, data, transfer) }, { transfer });
    } catch (error) {
      self.postMessage({ error: messageOf(error) });
    }
  };
}
