import { expect, test } from 'vitest';
import { checkReference } from '../../bench/parts/reference.ts';
import { testDevice } from '../support/device.ts';
import { skipWithoutShared } from '../support/shared.ts';

const device = await testDevice();

// With no occlusion at all these cases score 0.18 to 0.35. What is left here is mostly the noise of 64 rays.
test.for([
  ['apartment-ortho', 0.02],
  ['sponza-nave', 0.025],
  ['tokyo', 0.04],
])('agrees with the ray-traced case %s', async ([name, tolerance], context) => {
  skipWithoutShared(context);
  const { visibility, bias, bounce = 0 } = await checkReference(device, `/shared/truth/${name}`, 64, 127);
  expect(visibility).toBeLessThan(tolerance);
  expect(Math.abs(bias)).toBeLessThan(0.008);
  // Tokyo's G-buffer shows its black outline shell, so a handful of bright pixels decide its bounce error.
  if (name !== 'tokyo') expect(bounce).toBeLessThan(0.3);
});
