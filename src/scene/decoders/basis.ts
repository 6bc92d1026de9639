import { BasisLoader } from '@loaders.gl/textures';
// loaders.gl would fetch its transcoder from a CDN, and exports no path to a copy. three.js exports one.
import script from 'three/addons/libs/basis/basis_transcoder.js?raw';
import wasmUrl from 'three/addons/libs/basis/basis_transcoder.wasm?url';
import { startEmscripten } from './serveDecoder.ts';

const started = startEmscripten<{ initializeBasis(): void }>(script, 'BASIS', wasmUrl).then((basis) => {
  basis.initializeBasis();
  return basis;
});

/** The largest level of a KTX2 file of ETC1S or UASTC data. */
export async function transcode(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8ClampedArray<ArrayBuffer>> {
  // The loader takes its KTX2 reader from the module that it calls the encoder; the transcoder has the same one.
  const options = { basis: { format: 'rgba32' as const }, modules: { basisEncoder: await started } };
  try {
    const [[level]] = await BasisLoader.parse(bytes.buffer, options);
    return new Uint8ClampedArray(level.data.buffer as ArrayBuffer);
  } catch (cause) {
    throw new Error('it is damaged, or holds another kind of Basis Universal data than ETC1S or UASTC', { cause });
  }
}
