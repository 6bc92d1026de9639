import type { GLTF, GLTFBufferView } from '@loaders.gl/gltf';
import type { Bytes } from '../files/bytes.ts';
import { decodePercent, isDataUri } from '../files/paths.ts';
import { describeStandIn } from '../files/sniff.ts';
import type { OpenedModel } from '../files/types.ts';
import { checkLimit, formatCount, limits } from '../limits.ts';
import { memoize } from '../memoize.ts';
import type { Pace } from '../pacing.ts';
import type { GltfDocument } from './document.ts';
import { invalid, item, wholeNumber } from './json.ts';

interface BufferRange {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

interface MeshoptView extends BufferRange {
  count: number;
  byteStride: number;
  mode: string;
  filter?: string;
}

export interface Buffers {
  /** A buffer view's bytes, decompressed. Only the buffers that are asked for are ever read. */
  view(index: number): Promise<Bytes>;
  /** Undefined where there is no such file. */
  readUri(uri: string): Promise<Bytes | undefined>;
}

const meshoptOf = ({ extensions }: GLTFBufferView): MeshoptView | undefined =>
  extensions?.KHR_meshopt_compression ?? extensions?.EXT_meshopt_compression;

/** Checks every buffer view against the stated sizes of the buffers. */
export function checkBufferViews(json: GLTF): void {
  json.buffers?.forEach(({ byteLength }, index) => wholeNumber(byteLength, `the length of buffer ${index}`));
  let decompressedBytes = 0;
  json.bufferViews?.forEach((view, index) => {
    const meshopt = meshoptOf(view);
    const { buffer, byteOffset = 0, byteLength } = meshopt ?? view;
    const whole = (value: unknown, what: string): number => wholeNumber(value, `the ${what} of buffer view ${index}`);
    const end = whole(byteOffset, 'offset') + whole(byteLength, 'length');
    const available = item(json, 'buffers', buffer).byteLength;
    if (end > available) {
      throw invalid(`buffer view ${index} ends at byte ${end}, but buffer ${buffer} has only ${available} bytes`);
    }
    if (!meshopt) return;
    const size = whole(meshopt.count, 'count') * whole(meshopt.byteStride, 'stride');
    checkLimit(`Buffer view ${index}`, size, 'bytes when unpacked', limits.fileBytes);
    if (size < whole(view.byteLength, 'length')) throw invalid(`buffer view ${index} unpacks to too few bytes`);
    decompressedBytes += size;
  });
  checkLimit('The model', decompressedBytes, 'bytes of meshopt data when unpacked', limits.unpackedBytes);
}

/** The buffer that holds a view's stored bytes. */
export function bufferOfView(json: GLTF, index: number): number {
  const view = item(json, 'bufferViews', index);
  return (meshoptOf(view) ?? view).buffer;
}

/** Checks what was found for a buffer, from its first bytes and its whole length. */
export function checkBufferData(
  json: GLTF,
  index: number,
  start: Uint8Array | undefined,
  length: number,
): asserts start {
  const { uri, byteLength } = item(json, 'buffers', index);
  const isFile = typeof uri === 'string' && !isDataUri(uri);
  const subject = isFile ? `The buffer "${decodePercent(uri)}"` : `Buffer ${index}`;
  if (!start) {
    if (!isFile) throw invalid(`buffer ${index} has no data`);
    throw new Error(`${subject} is missing. Keep it with the model; when dropping files, drop both or their folder.`);
  }
  const standIn = isFile && length !== byteLength ? describeStandIn(start) : undefined;
  if (standIn) throw new Error(`${subject} ${standIn}.`);
  // The stated length may count padding that was never written.
  if (length + 3 < byteLength) {
    throw new Error(`${subject} is truncated: it has ${formatCount(length)} of ${formatCount(byteLength)} bytes.`);
  }
}

/** Characters decoded in one step; a multiple of 4. */
const base64Piece = 1 << 20;

/** Decoded here because `fetch` takes seconds over a long data URI, and blocks the page meanwhile. */
async function decodeDataUri(uri: string, pace: Pace): Promise<Bytes> {
  const comma = uri.indexOf(',');
  const payload = uri.slice(comma + 1);
  const unescaped = payload.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  if (!/;base64$/i.test(uri.slice(0, comma))) return Uint8Array.from(unescaped, (letter) => letter.charCodeAt(0));
  const text = await pace(() => unescaped.replace(/\s+/g, ''));
  const bytes = new Uint8Array(Math.ceil(text.length * 0.75));
  let length = 0;
  for (let start = 0; start < text.length; start += base64Piece) {
    await pace(() => {
      let piece: string;
      try {
        piece = atob(text.slice(start, start + base64Piece));
      } catch {
        throw invalid('a data URI is not valid base64');
      }
      for (let index = 0; index < piece.length; index++) bytes[length + index] = piece.charCodeAt(index);
      length += piece.length;
    });
  }
  return bytes.subarray(0, length);
}

/** `onBytes` is told each time more bytes of a side file's buffer have arrived. */
export function createBuffers(
  { json, binaryChunk, otherSpellings }: GltfDocument,
  model: OpenedModel,
  pace: Pace,
  onBytes: (count: number) => void,
): Buffers {
  async function readUri(uri: string, onProgress?: (fraction: number) => void): Promise<Bytes | undefined> {
    if (isDataUri(uri)) return decodeDataUri(uri, pace);
    for (const spelling of [uri, ...(otherSpellings?.get(uri) ?? [])]) {
      const bytes = await model.readSideFile(spelling, onProgress);
      if (bytes) return bytes;
    }
    return undefined;
  }

  const readBuffer = memoize(async (index: number): Promise<Bytes> => {
    const { uri, byteLength } = item(json, 'buffers', index);
    checkLimit(`Buffer ${index}`, byteLength, 'bytes', limits.fileBytes);
    let reported = 0;
    const report = (fraction: number): void => {
      onBytes((fraction - reported) * byteLength);
      reported = fraction;
    };
    const bytes = typeof uri === 'string' ? await readUri(uri, report) : index === 0 ? binaryChunk : undefined;
    checkBufferData(json, index, bytes, bytes?.length ?? 0);
    report(1);
    return bytes;
  });

  const readRange = async ({ buffer, byteOffset = 0, byteLength }: BufferRange): Promise<Bytes> => {
    const bytes = (await readBuffer(buffer)).subarray(byteOffset, byteOffset + byteLength);
    if (bytes.length < byteLength) throw new Error(`Buffer ${buffer} is truncated: its last bytes are missing.`);
    return bytes;
  };

  const view = memoize(async (index: number): Promise<Bytes> => {
    const bufferView = item(json, 'bufferViews', index);
    const meshopt = meshoptOf(bufferView);
    if (!meshopt) return readRange(bufferView);
    const [packed, { MeshoptDecoder }] = await Promise.all([readRange(meshopt), import('meshoptimizer/decoder')]);
    await MeshoptDecoder.ready;
    return pace(() => {
      const { count, byteStride, mode, filter } = meshopt;
      const bytes = new Uint8Array(count * byteStride);
      try {
        MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, packed, mode, filter);
      } catch (cause) {
        throw new Error(`The meshopt data in buffer view ${index} is damaged.`, { cause });
      }
      return bytes;
    });
  });

  return { view, readUri };
}
