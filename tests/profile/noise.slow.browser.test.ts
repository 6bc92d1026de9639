import { expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { createOcclusion } from '../../src/index.ts';
import { createNoiseMeter, settleEffect } from '../../src/reference/noise.ts';
import { inputsOf, mean, readPicture } from '../occlusion/support/effect.ts';
import { room, stage } from '../occlusion/support/stage.ts';
import { testDevice } from '../support/device.ts';

const device = await testDevice();
const staged = stage(room, { reversed: true, projection: mat4d.perspectiveReverseZ(0.9, 1.5, 0.5, 50) });
const inputs = inputsOf(device, staged);
const meter = await createNoiseMeter(device);

async function measure(chosen, margin = 0) {
  const effect = await createOcclusion(device, { radius: 1, blur: 'none', ...chosen });
  const outputs = settleEffect(device, effect, inputs, 1);
  const job = { inputs: { ...inputs, margin }, settings: effect.settings, outputs, patterns: 6, frames: 1 };
  return { effect, ...(await meter.measure(job)) };
}

test("noise is a pixel's standard deviation over many patterns, without sky or margin", async () => {
  const { effect, noise } = await measure({ bleed: true }, 8);
  const pictures = [];
  for (let seed = 100; seed < 112; seed++) {
    await effect.configure({ seed });
    pictures.push(await readPicture(device, settleEffect(device, effect, inputs, 1)));
  }
  const inside = staged.where(({ x, y }) => Math.min(x, y, staged.width - 1 - x, staged.height - 1 - y) >= 8);
  const rmsOf = (channels, statistic) =>
    Math.sqrt(
      mean(channels.flatMap((name) => inside.map(({ index }) => statistic(pictures.map((each) => each[name][index]))))),
    );
  const square = (values) => mean(values) ** 2;
  const variance = (values) => ((mean(values.map((value) => value ** 2)) - square(values)) * 12) / 11;
  const rgb = ['red', 'green', 'blue'];
  const ratios = [
    noise.visibility / rmsOf(['visibility'], variance),
    noise.bounce / (rmsOf(rgb, variance) / rmsOf(rgb, square)),
  ];
  for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
});

test.each([
  // Independent samples average out as the square root of their number. Even spreading does better, up to 1 / n.
  ['random', -0.6, -0.4],
  ['spiral', -1, -0.5],
])('before the blur, noise of the %s pattern falls as theory says', async (pattern, steepest, shallowest) => {
  const [few, many] = [await measure({ pattern, samples: 8 }), await measure({ pattern, samples: 64 })];
  const exponent = Math.log(many.noise.visibility / few.noise.visibility) / Math.log(8);
  expect(exponent).toBeGreaterThan(steepest);
  expect(exponent).toBeLessThan(shallowest);
  expect(few.noise.bounce).toBeUndefined();
});
