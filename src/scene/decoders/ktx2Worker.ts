import { KHR_SUPERCOMPRESSION_NONE, KHR_SUPERCOMPRESSION_ZLIB, KHR_SUPERCOMPRESSION_ZSTD, read } from 'ktx-parse';
import type { KTX2Container } from 'ktx-parse';
import { collect } from '../files/bytes.ts';
import { checkLimit, limits } from '../limits.ts';
import { plainFormat } from './plainTexels.ts';
import { serveDecoder } from './serveDecoder.ts';

export interface Ktx2Request {
  bytes: Uint8Array<ArrayBuffer>;
}

/** Only the largest level: mipmaps are made as for any other image. */
export interface Ktx2Result {
  width: number;
  height: number;
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

const damaged = (cause?: unknown): Error => new Error('it is truncated or damaged', { cause });

/** The first `length` bytes of the largest level, without its supercompression. */
async function unpackLevel(file: KTX2Container, length: number): Promise<Uint8Array> {
  const { levelData, uncompressedByteLength } = file.levels[0] ?? {};
  const images = Math.max(file.layerCount, 1) * Math.max(file.faceCount, 1) * Math.max(file.pixelDepth, 1);
  if (file.supercompressionScheme === KHR_SUPERCOMPRESSION_NONE) return levelData;
  if (uncompressedByteLength !== length * images) throw damaged();
  checkLimit('it', uncompressedByteLength, 'bytes when unpacked', limits.fileBytes);
  if (file.supercompressionScheme === KHR_SUPERCOMPRESSION_ZSTD) {
    const decoder = new (await import('three/addons/libs/zstddec.module.js')).ZSTDDecoder();
    await decoder.init();
    const bytes = decoder.decode(levelData, uncompressedByteLength);
    if (bytes.length !== uncompressedByteLength) throw damaged();
    return bytes;
  }
  if (file.supercompressionScheme !== KHR_SUPERCOMPRESSION_ZLIB) {
    throw new Error(`its supercompression scheme ${file.supercompressionScheme} is not supported`);
  }
  const stream = new Blob([levelData.slice()]).stream().pipeThrough(new DecompressionStream('deflate'));
  return collect(stream, (unpacked) => {
    if (unpacked > uncompressedByteLength) throw damaged();
  }).catch((cause: unknown) => Promise.reject(damaged(cause)));
}

async function decode({ bytes }: Ktx2Request, transfer: ArrayBuffer[]): Promise<Ktx2Result> {
  let file: KTX2Container;
  try {
    file = read(bytes);
  } catch (cause) {
    throw damaged(cause);
  }
  const { vkFormat, pixelWidth: width, pixelHeight: height } = file;
  let rgba: Ktx2Result['rgba'];
  // Basis Universal data has no Vulkan format.
  if (!vkFormat) rgba = await (await import('./basis.ts')).transcode(bytes);
  else {
    const format = plainFormat(vkFormat);
    const length = width * height * format.texelBytes;
    const level = await unpackLevel(file, length);
    if (!(level?.length >= length)) throw damaged();
    rgba = format.toRgba(level, width * height);
  }
  transfer.push(rgba.buffer);
  return { width, height, rgba };
}

serveDecoder(decode);
