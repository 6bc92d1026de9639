/** Reads Radiance RGBE pictures (.hdr), flat or run-length encoded. */

import type { EnvironmentImage } from './types.ts';

/** 16384 x 8192, the largest size in common use. */
const maxPixels = 2 ** 27;
const maxHeaderBytes = 2 ** 16;

interface Header {
  width: number;
  height: number;
  bottomUp: boolean;
  /** Where the pixels begin. */
  end: number;
}

function readHeader(bytes: Uint8Array): Header {
  const text = new TextDecoder('latin1').decode(bytes.subarray(0, maxHeaderBytes));
  if (!text.startsWith('#?')) throw new Error('This is not a Radiance .hdr file: it does not begin with "#?".');
  const size = /\n\r?\n([-+])Y (\d+) \+X (\d+)\r?\n/.exec(text);
  if (!size) throw new Error('The .hdr file is cut short, or does not give its size as "-Y height +X width".');
  if (/^FORMAT=32-bit_rle_xyze/m.test(text.slice(0, size.index))) {
    throw new Error('The .hdr file holds XYZ colours; save it as RGB.');
  }
  const [height, width] = [Number(size[2]), Number(size[3])];
  if (!width || !height || width * height > maxPixels) {
    throw new Error(`The .hdr file is ${width}x${height}; it must have from 1 pixel to 16384x8192.`);
  }
  return { width, height, bottomUp: size[1] === '+', end: size.index + size[0].length };
}

function cutShort(): Error {
  return new Error('The .hdr file is cut short.');
}

/** Fills `row` with RGBE bytes and returns where the next row begins. */
function readRow(bytes: Uint8Array, start: number, row: Uint8Array): number {
  const width = row.length / 4;
  const encoded = width >= 8 && bytes[start] === 2 && bytes[start + 1] === 2 && bytes[start + 2] < 128;
  if (!encoded) {
    if (start + row.length > bytes.length) throw cutShort();
    row.set(bytes.subarray(start, start + row.length));
    return start + row.length;
  }
  let at = start + 4;
  for (let channel = 0; channel < 4; channel++) {
    for (let x = 0; x < width;) {
      const repeats = bytes[at] > 128;
      const count = repeats ? bytes[at] - 128 : bytes[at];
      const next = at + 1 + (repeats ? 1 : count);
      if (!(next <= bytes.length)) throw cutShort();
      if (!count || x + count > width)
        throw new Error('The .hdr file is damaged: a run of pixels does not fit its row.');
      for (let step = 0; step < count; step++) row[4 * x++ + channel] = bytes[at + 1 + (repeats ? 0 : step)];
      at = next;
    }
  }
  return at;
}

export function parseHdr(bytes: Uint8Array): EnvironmentImage {
  const { width, height, bottomUp, end } = readHeader(bytes);
  // At best, two bytes give 127 values of one channel. This refuses a false size before memory is spent on it.
  if ((bytes.length - end) * 127 < 8 * width * height) throw cutShort();
  const scales = Float32Array.from({ length: 256 }, (_, exponent) => (exponent ? 2 ** (exponent - 136) : 0));
  const texels = new Float32Array(4 * width * height);
  const row = new Uint8Array(4 * width);
  for (let y = 0, at = end; y < height; y++) {
    at = readRow(bytes, at, row);
    const start = row.length * (bottomUp ? height - 1 - y : y);
    for (let index = 0; index < row.length; index++) {
      texels[start + index] = index % 4 === 3 ? 1 : row[index] * scales[row[index | 3]];
    }
  }
  return { width, height, texels };
}
