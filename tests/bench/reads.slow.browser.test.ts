import { expect, test } from 'vitest';
import { countReads } from '../../bench/measures/reads.ts';
import { createOcclusion } from '../../src/index.ts';
import { inputsOf, submitFrame } from '../occlusion/support/effect.ts';
import { stage, wall } from '../occlusion/support/stage.ts';
import { testDevice } from '../support/device.ts';

const device = await testDevice();

// The probes for thickness grow with the samples too, so they are left out.
test('each further sample counts as one more read a pixel', async () => {
  const inputs = inputsOf(device, stage([wall(0)], { width: 64, height: 64, eye: [0, 9, 3], target: [0, 9, 0] }));
  const readsAt = (samples) =>
    countReads(device, async (counting) => {
      submitFrame(counting, await createOcclusion(counting, { samples, inferThickness: false, blur: 'none' }), inputs);
    });
  expect(((await readsAt(24)) - (await readsAt(16))) / (64 * 64)).toBe(8);
});
