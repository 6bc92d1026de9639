import * as ktx from 'ktx-parse';
import { dataViewOf } from '../files/bytes.ts';

/** A Vulkan format that stores each channel of each texel as one number. */
export interface PlainFormat {
  texelBytes: number;
  toRgba(bytes: Uint8Array, texelCount: number): Uint8ClampedArray<ArrayBuffer>;
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  return (bits >> 15 ? -1 : 1) * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** By bits and kind of number: a channel's value, from 0 to 1. As for a PNG, its use decides whether that is sRGB. */
const channelReaders: Record<string, (view: DataView, offset: number) => number> = {
  '8 UNORM': (view, offset) => view.getUint8(offset) / 255,
  '8 SRGB': (view, offset) => view.getUint8(offset) / 255,
  '16 UNORM': (view, offset) => view.getUint16(offset, true) / 65535,
  '16 SFLOAT': (view, offset) => halfFloat(view.getUint16(offset, true)),
  '32 SFLOAT': (view, offset) => view.getFloat32(offset, true),
};

/** Throws with the format's name if it is of another kind, such as BC7 or ASTC. */
export function plainFormat(vkFormat: number): PlainFormat {
  const [key] = Object.entries(ktx).find(([key, value]) => key.startsWith('VK_FORMAT_') && value === vkFormat) ?? [];
  const name = key?.slice('VK_FORMAT_'.length) ?? `number ${vkFormat}`;
  const [, layout = '', bits, kind] = /^([RB](\d+)(?:[RGBA]\2)*)_([A-Z]+)$/.exec(name) ?? [];
  const readChannel = channelReaders[`${bits} ${kind}`];
  if (!readChannel) {
    throw new Error(`its KTX2 format, ${name}, is not supported (save it as ETC1S, UASTC or plain RGBA)`);
  }
  const places = [...layout.replace(/\d/g, '')].map((letter) => 'RGBA'.indexOf(letter));
  const channelBytes = Number(bits) / 8;
  return {
    texelBytes: places.length * channelBytes,
    toRgba(bytes, texelCount) {
      const view = dataViewOf(bytes);
      const rgba = new Uint8ClampedArray(4 * texelCount);
      for (let start = 0, offset = 0; start < rgba.length; start += 4) {
        rgba[start + 3] = 255;
        for (const place of places) {
          rgba[start + place] = 255 * readChannel(view, offset);
          offset += channelBytes;
        }
        // One channel is grey, as it is in a PNG.
        if (places.length === 1) rgba[start + 1] = rgba[start + 2] = rgba[start];
      }
      return rgba;
    },
  };
}
