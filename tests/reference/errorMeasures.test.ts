import { expect, test } from 'vitest';
import { meanErrors, measureErrors } from '../../src/reference/errorMeasures.ts';

const texels = (...pixels) => Float32Array.from(pixels.flatMap((value) => [value, value, value, 9]));
const truth = { visibility: texels(0.25, 1, 0), bounce: texels(2, 0, 7), covered: Uint8Array.of(1, 1, 0) };

test('visibility error is the RMSE over the pixels that are not sky', () => {
  expect(measureErrors({ visibility: texels(0.25, 0.5, 1) }, truth)).toEqual({ visibility: Math.sqrt(0.25 / 2) });
  expect(measureErrors(undefined, truth)).toEqual({ visibility: Math.sqrt(0.75 ** 2 / 2) });
});

test('black bounce scores 1, and bounce has no score against a black truth', () => {
  const { visibility } = truth;
  expect(measureErrors({ visibility, bounce: texels(0, 0, 0) }, truth).bounce).toBe(1);
  expect(measureErrors({ visibility, bounce: texels(1, 0, 0) }, truth).bounce).toBe(0.5);
  expect(measureErrors(truth, { ...truth, bounce: texels(0, 0, 0) })).toEqual({ visibility: 0 });
});

test('a mean leaves out the cases that lack a figure', () => {
  expect(meanErrors([{ visibility: 1, bounce: 4 }, { visibility: 2 }])).toEqual({ visibility: 1.5, bounce: 4 });
});

test('pictures of different sizes are refused', () => {
  expect(() => measureErrors({ visibility: texels(1) }, truth)).toThrow(/differ in size/);
});
