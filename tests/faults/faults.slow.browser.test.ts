// Faults that screen-space occlusion is known for, each against its right value. print.ts shows the same as a table.
import { describe, expect, test } from 'vitest';
import { createOcclusion, presets } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import { everyCheck, settingsToCheck } from './everyCheck.ts';
import { allowed } from './support/checks.ts';

const device = await testDevice();

/**
 * By how much the variations miss that are out of tolerance, as docs/methods.md says under Limits.
 * An entry fails once it is no longer near what is measured, or no longer needed.
 */
const knownMisses = {
  'defaults: the halo of a plate: least with one layer': 0.4,
  'defaults: the halo of a ball: least with one layer': 0.33,
  'defaults: a ball with a radius of 10,000: mean': 0.18,
  'defaults: an upright corner in the outer rows: mean': 0.08,
  'fast: the halo of a plate: least with one layer': 0.32,
  'balanced: the halo of a plate: least with one layer': 0.29,
  'quality: the halo of a plate: least with one layer': 0.29,
};
const knownWithin = 0.02;
const checked = new Set();

describe.each(Object.entries(settingsToCheck(presets)))('%s', (settingsName, settings) => {
  test.each(everyCheck)('$name', async ({ name, measure }) => {
    for (const reading of await measure(device, createOcclusion, settings)) {
      const { what, value, right } = reading;
      const [key, miss] = [`${settingsName}: ${name}: ${what}`, Math.abs(value - right)];
      const message = `${what} is ${value.toFixed(3)}, where ${right.toFixed(3)} is right`;
      checked.add(key);
      if (key in knownMisses) {
        expect.soft(miss, `${message}: it no longer misses`).toBeGreaterThan(allowed(reading, settingsName));
        expect.soft(Math.abs(miss - knownMisses[key]), message).toBeLessThanOrEqual(knownWithin);
      } else {
        expect.soft(miss, message).toBeLessThanOrEqual(allowed(reading, settingsName));
      }
    }
  });
});

test('every known miss names a reading', ({ skip }) => {
  const ran = Object.keys(settingsToCheck(presets)).length * everyCheck.length;
  if (checked.size < ran) skip('Only some checks ran.');
  expect(Object.keys(knownMisses).filter((key) => !checked.has(key))).toEqual([]);
});
