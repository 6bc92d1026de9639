// loaders.gl ships the transcoder, but its package exports no path to it.
import script from '../../../node_modules/@loaders.gl/textures/dist/libs/basis_transcoder.js?raw';
import wasmUrl from '../../../node_modules/@loaders.gl/textures/dist/libs/basis_transcoder.wasm?url';
import { serveDecoder, startEmscripten } from './serveDecoder.ts';

export interface BasisRequest {
  bytes: Uint8Array;
}

export interface BasisResult {
  width: number;
  height: number;
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => {
    isValid(): boolean;
    getWidth(): number;
    getHeight(): number;
    startTranscoding(): boolean;
    transcodeImage(
      target: Uint8Array,
      level: number,
      layer: number,
      face: number,
      format: number,
      alphaForOpaqueFormats: number,
      channel0: number,
      channel1: number,
    ): boolean;
    close(): void;
    delete(): void;
  };
}

const rgba32 = 13;

/** Only the largest level: mipmaps are made as for any other image. */
function transcode(basis: Basis, { bytes }: BasisRequest, transfer: ArrayBuffer[]): BasisResult {
  const file = new basis.KTX2File(bytes);
  try {
    if (!file.isValid() || !file.startTranscoding()) throw new Error('it is not Basis Universal data');
    const [width, height] = [file.getWidth(), file.getHeight()];
    const texels = new Uint8Array(width * height * 4);
    if (!file.transcodeImage(texels, 0, 0, 0, rgba32, 0, -1, -1)) throw new Error('it is damaged');
    transfer.push(texels.buffer);
    return { width, height, rgba: new Uint8ClampedArray(texels.buffer) };
  } finally {
    file.close();
    file.delete();
  }
}

const started = startEmscripten<Basis>(script, 'BASIS', wasmUrl).then((basis) => {
  basis.initializeBasis();
  return basis;
});
serveDecoder(started, transcode);
