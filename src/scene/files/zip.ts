import { checkLimit, limits } from '../limits.ts';
import { type Bytes, collect, dataViewOf, hasSignature } from './bytes.ts';
import { decode437, decodeStrictly } from './codePages.ts';
import { normalizePath } from './paths.ts';
import type { StoredFile } from './types.ts';

// The directory is read here so that entries can be inflated on demand, as streams that stop at their stated size.

const inZip64 = 0xffffffff;
const methods = { stored: 0, deflate: 8 };
const flags = { encrypted: 1, utf8: 1 << 11 };
const extraFields = { zip64: 0x0001, unicodePath: 0x7075 };
/** Deflate expands at most about a thousand times, so a piece this small bounds one step's memory and time. */
const inflatedPieceBytes = 32_768;

interface Entry {
  path: string;
  rawPath?: Uint8Array;
  encrypted: boolean;
  method: number;
  size: number;
  packedSize: number;
  headerOffset: number;
}

/** macOS writes UTF-8 without setting the flag for it, so the bytes decide. */
function nameOf(bytes: Uint8Array, isMarked: boolean): Pick<Entry, 'path' | 'rawPath'> {
  const path = decodeStrictly(bytes, 'utf-8');
  // A short name in another code page can be valid UTF-8 by chance.
  const isCertain = path !== undefined && (isMarked || path.length === bytes.length);
  return { path: path ?? decode437(bytes), rawPath: isCertain ? undefined : bytes };
}

function readDirectory(zip: Bytes, name: string): Entry[] {
  const view = dataViewOf(zip);
  const u16 = (offset: number): number => view.getUint16(offset, true);
  const u32 = (offset: number): number => view.getUint32(offset, true);
  const u64 = (offset: number): number => Number(view.getBigUint64(offset, true));

  // The end record is 22 bytes and a comment of up to 65,535.
  let end = zip.length - 22;
  while (!hasSignature(zip, 'PK\x05\x06', end)) {
    if (--end < Math.max(0, zip.length - 22 - 0xffff)) throw new RangeError('no end record');
  }
  const end64 = hasSignature(zip, 'PK\x06\x07', end - 20) ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let offset = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  checkLimit(`"${name}"`, count, 'entries', limits.archiveEntries);

  return Array.from({ length: count }, () => {
    if (!hasSignature(zip, 'PK\x01\x02', offset)) throw new RangeError('no directory entry');
    const extraStart = offset + 46 + u16(offset + 28);
    const extraEnd = extraStart + u16(offset + 30);
    const entry: Entry = {
      ...nameOf(zip.subarray(offset + 46, extraStart), (u16(offset + 8) & flags.utf8) !== 0),
      encrypted: (u16(offset + 8) & flags.encrypted) !== 0,
      method: u16(offset + 10),
      packedSize: u32(offset + 20),
      size: u32(offset + 24),
      headerOffset: u32(offset + 42),
    };
    for (let field = extraStart; field + 4 <= extraEnd; field += 4 + u16(field + 2)) {
      if (u16(field) === extraFields.unicodePath) {
        Object.assign(entry, nameOf(zip.subarray(field + 9, field + 4 + u16(field + 2)), true));
      } else if (u16(field) === extraFields.zip64) {
        const wide = (['size', 'packedSize', 'headerOffset'] as const).filter((key) => entry[key] === inZip64);
        wide.forEach((key, index) => (entry[key] = u64(field + 4 + 8 * index)));
      }
    }
    offset = extraEnd + u16(offset + 32);
    return entry;
  });
}

function inflate(packed: Bytes): ReadableStream<Bytes> {
  let offset = 0;
  return new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= packed.length) controller.close();
      else controller.enqueue(packed.subarray(offset, (offset += inflatedPieceBytes)));
    },
  }).pipeThrough(new DecompressionStream('deflate-raw'));
}

function packedBytesOf(zip: Bytes, entry: Entry): Bytes {
  const view = dataViewOf(zip);
  const header = entry.headerOffset;
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  return zip.subarray(start, start + entry.packedSize);
}

async function readEntry(zip: Bytes, entry: Entry, subject: string, pause: () => Promise<void>): Promise<Bytes> {
  if (entry.encrypted) throw new Error(`${subject} is protected by a password; unpack the archive first.`);
  if (!Object.values(methods).includes(entry.method)) {
    throw new Error(`${subject} is packed by zip method ${entry.method}, not Deflate; unpack the archive first.`);
  }
  checkLimit(subject, entry.size, 'bytes', limits.fileBytes);
  try {
    const packed = packedBytesOf(zip, entry);
    const paced = new TransformStream<Bytes, Bytes>({
      transform: (chunk, controller) => pause().then(() => controller.enqueue(chunk)),
    });
    const bytes =
      entry.method === methods.stored
        ? packed
        : await collect(inflate(packed).pipeThrough(paced), (length) => {
            if (length > entry.size) throw new RangeError('longer than stated');
          });
    if (bytes.length !== entry.size) throw new RangeError('shorter than stated');
    return bytes;
  } catch (cause) {
    throw new Error(`${subject} is damaged: it does not unpack to its stated ${entry.size} bytes.`, { cause });
  }
}

/** `pause` is awaited between pieces of unpacking. */
export function listZip(zip: Bytes, name: string, pause: () => Promise<void>): StoredFile[] {
  let entries: Entry[];
  try {
    entries = readDirectory(zip, name).filter(({ path }) => !/[/\\]$/.test(path));
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new Error(`"${name}" is a truncated or damaged zip archive.`, { cause });
  }
  const unpacked = entries.reduce((sum, { size }) => sum + size, 0);
  checkLimit(`"${name}"`, unpacked, 'bytes when unpacked', limits.unpackedBytes);
  return entries.map((entry) => {
    const read = (): Promise<Bytes> => readEntry(zip, entry, `"${entry.path}" in "${name}"`, pause);
    return { path: normalizePath(entry.path), rawPath: entry.rawPath, size: entry.size, read, readStart: read };
  });
}
