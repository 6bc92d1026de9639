import { expect, test } from 'vitest';
import { comparePictures } from './compare.ts';

const grey = (level, width = 40) => ({
  ...{ width, height: 25, channels: 1 },
  data: Uint8Array.from({ length: width * 25 }, (_, index) => level(index)),
});
const flat = grey(() => 100);
const against = (level, width?) => comparePictures(grey(level, width), flat);

test('rounding and one tipped sample pass', () => {
  expect(against((index) => 100 + (index % 2))).toEqual({});
  expect(against((index) => (index === 7 ? 116 : 100))).toEqual({});
});

test('a slight shift everywhere, a small patch and another size fail', () => {
  expect(against(() => 102).fault).toMatch('RMS 2.00');
  expect(against(() => 100, 41).fault).toMatch('41×25×1, not 40×25×1');
  const patch = against((index) => (index < 10 ? 94 : 100));
  expect(patch.fault).toMatch('1.0% of values');
  expect([...patch.difference.data.slice(9, 11)]).toEqual([48, 0]);
});
