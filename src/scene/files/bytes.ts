import { decodeStrictly } from './codePages.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** `signature` holds one character a byte. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

export const dataViewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Reads a whole stream. `onLength` is told the running total, and stops the stream by throwing. */
export async function collect(stream: ReadableStream<Bytes>, onLength: (length: number) => void): Promise<Bytes> {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      onLength((length += step.value.length));
      chunks.push(step.value);
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Undefined for text that is neither. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  // Without a mark, UTF-16 shows by the zero byte in its first character, which in JSON is ASCII.
  if (hasSignature(bytes, '\xff\xfe') || (bytes[0] > 0 && bytes[1] === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if (hasSignature(bytes, '\xfe\xff') || (bytes[0] === 0 && bytes[1] > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return decodeStrictly(bytes, 'utf-8');
}

/** For text of which only the ASCII matters. It may be cut anywhere, and be in any code page. */
export const decodeLoosely = (bytes: Uint8Array): string => decodeUnicode(bytes) ?? new TextDecoder().decode(bytes);
