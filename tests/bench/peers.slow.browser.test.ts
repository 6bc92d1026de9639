import { expect, test } from 'vitest';
import { loadCase } from '../../bench/cases.ts';
import { n8aoContenders } from '../../bench/rows/peers/n8ao.ts';
import { threeContenders } from '../../bench/rows/peers/three.ts';
import { measureErrors } from '../../src/reference/errorMeasures.ts';
import { testDevice } from '../support/device.ts';
import { skipWithoutShared } from '../support/shared.ts';

const device = await testDevice();

// A peer that is wired up wrongly would make us look better than we are.
test.for([
  ['three SSAONode, half size', 0.147],
  ['three GTAONode, DenoiseNode', 0.133],
  ['three SSGINode, DenoiseNode', 0.42],
  ['N8AO Medium', 0.145],
])('%s has the error recorded with the cases', async ([name, recorded], context) => {
  skipWithoutShared(context);
  const nave = await loadCase(device, '/shared/truth/sponza-nave');
  const run = await [...threeContenders, ...n8aoContenders].find((each) => each.name === name).start(nave);
  const { visibility, bounce } = measureErrors(await run.read(), nave.truth);
  run.destroy();
  expect(Math.abs((bounce ?? visibility) / recorded - 1)).toBeLessThan(0.02);
});
