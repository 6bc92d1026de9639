// Faults that screen-space occlusion is known for, each against its right value. print.ts shows the same as a table.
import { describe, expect, test } from 'vitest';
import { createOcclusion, presets } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import { everyCheck, settingsToCheck } from './everyCheck.ts';
import { allowed } from './support/checks.ts';

const device = await testDevice();

/** Variations that miss their tolerance, as docs/methods.md says under Limits. These bounds keep them from growing. */
const knownMisses = {
  'defaults: the halo of a plate: least with one layer': 0.41,
  'defaults: a ball with a radius of 10,000: mean': 0.18,
  'defaults: an upright corner in the outer rows: mean': 0.09,
  'balanced: a ball of 40 faces: least': 0.06,
  'quality: a ball of 40 faces: least': 0.11,
};

describe.each(Object.entries(settingsToCheck(presets)))('%s', (settingsName, settings) => {
  test.each(everyCheck)('$name', async ({ name, measure }) => {
    for (const reading of await measure(device, createOcclusion, settings)) {
      const { what, value, right } = reading;
      expect
        .soft(Math.abs(value - right), `${what} is ${value.toFixed(3)}, where ${right.toFixed(3)} is right`)
        .toBeLessThanOrEqual(knownMisses[`${settingsName}: ${name}: ${what}`] ?? allowed(reading, settingsName));
    }
  });
});
