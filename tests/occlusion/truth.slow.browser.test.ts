// The error targets, on the outside ray-traced cases.
import { expect, test } from 'vitest';
import { loadCase, measureCase } from '../../bench/cases.ts';
import { createOcclusion, presets } from '../../src/index.ts';
import { meanErrors } from '../../src/reference/errorMeasures.ts';
import { testDevice } from '../support/device.ts';
import { sharedFolder, skipWithoutShared } from '../support/shared.ts';

const device = await testDevice();
const names = sharedFolder ? ['apartment-ortho', 'sponza-drapes', 'sponza-nave', 'tokyo'] : [];
const cases = await Promise.all(names.map((name) => loadCase(device, `/shared/truth/${name}`)));

const views = sharedFolder ? ['chess-1', 'computers-2', 'serpent-1', 'track-2'] : [];
const others = await Promise.all(views.map((name) => loadCase(device, `/shared/truth-wide/${name}`)));

async function errorOf(settings, options, chosen = cases) {
  const occlusion = await createOcclusion(device, { ...settings, blurKernel: 'auto' });
  const errors = [];
  for (const each of chosen) {
    await occlusion.configure({ radius: each.radius });
    errors.push(await measureCase(device, occlusion, each, options));
  }
  occlusion.destroy();
  return meanErrors(errors);
}

// `quality` rebuilds normals with the shader of `balanced`.
test('quality: within its target', async (context) => {
  skipWithoutShared(context);
  expect((await errorOf(presets.quality)).visibility).toBeLessThanOrEqual(0.085);
});

test.for([
  ['fast', presets.fast, 0.115],
  ['balanced', presets.balanced, 0.093],
  ['the defaults', {}, 0.12],
])('%s: within its target, and within 0.02 more without normals', async ([, settings, target], context) => {
  skipWithoutShared(context);
  const { visibility } = await errorOf(settings);
  expect(visibility).toBeLessThanOrEqual(target);
  expect((await errorOf(settings, { normals: false })).visibility).toBeLessThanOrEqual(visibility + 0.02);
});

test('the bounce of balanced is within its target', async (context) => {
  skipWithoutShared(context);
  expect((await errorOf({ ...presets.balanced, bleed: true })).bounce).toBeLessThanOrEqual(0.48);
});

test('balanced at 8 samples, after 24 temporal frames, is within 10% of the error of quality', async (context) => {
  skipWithoutShared(context);
  const accumulated = await errorOf({ ...presets.balanced, samples: 8, temporal: true }, { frames: 24 });
  expect(accumulated.visibility).toBeLessThanOrEqual(1.1 * (await errorOf(presets.quality)).visibility);
});

// The targets are for the mean of all sixteen views, which the benchmark gives.
test.for([
  ['the defaults', {}, 0.098],
  ['fast', presets.fast, 0.085],
  ['balanced', presets.balanced, 0.072],
  ['quality', presets.quality, 0.066],
])('%s: within the wider target on other scenes', async ([, settings, target], context) => {
  skipWithoutShared(context);
  expect((await errorOf(settings, {}, others)).visibility).toBeLessThanOrEqual(target);
});
