import { dataViewOf, hasSignature } from './bytes.ts';

export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'ktx2' | 'avif' | 'gif' | 'bmp';
type Size = [width: number, height: number];

/** From the first 12 bytes: names and stated media types are often wrong. */
export function imageFormatOf(bytes: Uint8Array): ImageFormat | undefined {
  if (hasSignature(bytes, '\x89PNG')) return 'png';
  if (hasSignature(bytes, '\xff\xd8\xff')) return 'jpeg';
  if (hasSignature(bytes, 'RIFF') && hasSignature(bytes, 'WEBP', 8)) return 'webp';
  if (hasSignature(bytes, '\xabKTX 20')) return 'ktx2';
  if (hasSignature(bytes, 'ftypavi', 4)) return 'avif';
  if (hasSignature(bytes, 'GIF8')) return 'gif';
  if (hasSignature(bytes, 'BM') && hasSignature(bytes, '\0\0\0\0', 6)) return 'bmp';
  return undefined;
}

function jpegSize(view: DataView): Size {
  for (let offset = 2; ;) {
    const marker = view.getUint8(offset + 1);
    const isFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (view.getUint8(offset) !== 0xff || marker === 0xff || marker === 0) offset++;
    else if (isFrame) return [view.getUint16(offset + 7), view.getUint16(offset + 5)];
    else offset += 2 + view.getUint16(offset + 2);
  }
}

function webpSize(view: DataView, bytes: Uint8Array): Size {
  if (hasSignature(bytes, 'VP8X', 12)) {
    return [(view.getUint32(24, true) & 0xffffff) + 1, (view.getUint32(26, true) >>> 8) + 1];
  }
  if (hasSignature(bytes, 'VP8L', 12)) {
    const bits = view.getUint32(21, true);
    return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
  }
  return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
}

/** The largest of the extents listed in the header; the others are tiles and thumbnails. */
function avifSize(view: DataView, bytes: Uint8Array): Size {
  const size: Size = [0, 0];
  for (let offset = 0; offset < bytes.length && !hasSignature(bytes, 'mdat', offset); offset++) {
    if (!hasSignature(bytes, 'ispe', offset)) continue;
    size[0] = Math.max(size[0], view.getUint32(offset + 8));
    size[1] = Math.max(size[1], view.getUint32(offset + 12));
  }
  return size;
}

const sizeReaders: Record<ImageFormat, (view: DataView, bytes: Uint8Array) => Size> = {
  png: (view) => [view.getUint32(16), view.getUint32(20)],
  jpeg: jpegSize,
  webp: webpSize,
  ktx2: (view) => [view.getUint32(20, true), view.getUint32(24, true)],
  avif: avifSize,
  gif: (view) => [view.getUint16(6, true), view.getUint16(8, true)],
  bmp: (view) => [view.getUint32(18, true), Math.abs(view.getInt32(22, true))],
};

/** The size that the header states, or undefined if the header is cut short. */
export function imageSizeOf(bytes: Uint8Array, format: ImageFormat): Size | undefined {
  try {
    return sizeReaders[format](dataViewOf(bytes), bytes);
  } catch {
    return undefined;
  }
}
