import { expect, test } from 'vitest';
import { parseHdr } from '../../src/renderer/hdr.ts';

const file = (size, bytes, format = 'rgbe') =>
  Uint8Array.from([
    ...Buffer.from(`#?RADIANCE\n# made for a test\nFORMAT=32-bit_rle_${format}\n\n${size}\n`),
    ...bytes,
  ]);
const runs = [2, 2, 0, 8, 136, 128, 132, 64, 4, 0, 32, 64, 96, 136, 0, 136, 130];

test('flat pixels are mantissa x 2^(exponent - 136), top row first', () => {
  const pixels = [128, 64, 32, 129, 9, 9, 9, 0];
  expect([...parseHdr(file('-Y 2 +X 1', pixels)).texels]).toEqual([1, 0.5, 0.25, 1, 0, 0, 0, 1]);
  expect([...parseHdr(file('+Y 2 +X 1', pixels)).texels]).toEqual([0, 0, 0, 1, 1, 0.5, 0.25, 1]);
});

test('runs and literals are unpacked channel by channel', () => {
  const { width, height, texels } = parseHdr(file('-Y 1 +X 8', runs));
  expect([width, height]).toEqual([8, 1]);
  expect([...texels]).toEqual([1, 1, 1, 1, 0, 0.5, 1, 1.5].flatMap((green) => [2, green, 0, 1]));
});

test.each([
  ['another kind of file', Buffer.from('<html>'), /not a Radiance/],
  ['a missing size', Buffer.from('#?RADIANCE\n'), /size/],
  ['XYZ colours', file('-Y 1 +X 8', runs, 'xyze'), /XYZ/],
  ['a cut in a run', file('-Y 1 +X 8', runs.slice(0, -1)), /cut short/],
  ['missing rows', file('-Y 2 +X 8', runs), /cut short/],
  ['a size without the data', file('-Y 8000 +X 16000', runs), /cut short/],
  ['a size past the limit', file('-Y 99999 +X 99999', runs), /99999x99999/],
  ['a run past its row', file('-Y 1 +X 8', runs.with(4, 137)), /damaged/],
])('refuses %s', (_, bytes, message) => {
  expect(() => parseHdr(bytes)).toThrow(message);
});
