import { expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { bestWithinBudget, sweepForBudget } from '../../src/profile/budget.ts';
import { chooseCrop } from '../../src/profile/crop.ts';
import { findings } from '../../src/profile/findings.ts';
import { runSweep } from '../../src/profile/sweep.ts';
import { planSweep } from '../../src/profile/sweepPlan.ts';
import { base, scriptedTarget } from './scriptedTarget.ts';

const options = { frames: 24, error: true };
const sweep = (target, more = {}) => runSweep(target, planSweep(base, {}), { ...options, ...more });

test('a plan crosses its axes and names only what varies', () => {
  const { rows, bleedTwin } = planSweep(base, { samples: [8, 8, 16], bleed: [true, false], resolution: ['half'] });
  expect(rows.map(({ label }) => label)).toEqual([
    'no occlusion',
    'alchemy 8, bleed',
    'alchemy 16, bleed',
    'alchemy 8, no bleed',
    'alchemy 16, no bleed',
  ]);
  expect(rows[4].settings).toEqual({ ...base, samples: 16, bleed: false, resolution: 'half' });
  expect(bleedTwin).toBeUndefined();
});

test('rows hold each pass, the frame and the increase over no occlusion', async () => {
  const { rows } = await sweep(scriptedTarget());
  expect(rows.map(({ method, samples }) => `${method} ${samples}`)).toEqual([
    'none 0',
    'alchemy 8',
    'alchemy 16',
    'alchemy 32',
    'alchemy 64',
  ]);
  const near = (value) => expect.closeTo(value);
  expect(rows[2]).toMatchObject({
    passes: { 'G-buffer': 2, estimate: near(2.4) },
    frameMs: near(4.4),
    effectMs: near(2.4),
    increase: near(1.2),
  });
});

test('slow first frames stay out of the times', async () => {
  const { rows } = await sweep(scriptedTarget({ slowdown: (frame) => (frame < 12 ? 100 : 1) }));
  for (const row of rows) expect(row.frameSpread.p95).toBeCloseTo(row.frameMs);
});

test('a clock that drifts to half speed is reported, and leaves the rows comparable', async () => {
  const result = await sweep(scriptedTarget({ slowdown: (frame) => 1 + frame / 156 }));
  const { rows } = result;
  expect(findings(result).at(-1)).toContain('uneven');
  const rendererTimes = rows.map(({ passes }) => passes['G-buffer']);
  expect(Math.max(...rendererTimes) / Math.min(...rendererTimes)).toBeLessThan(1.05);
});

test('disturbed frames are measured again, and a clock that never answers is an error', async () => {
  const target = scriptedTarget();
  let calls = 0;
  const flaky = { ...target, time: async (count) => (calls++ % 2 ? [] : target.time(count)) };
  expect((await sweep(flaky)).rows).toEqual((await sweep(target)).rows);
  await expect(sweep({ ...target, time: async () => [] })).rejects.toThrow('no usable timings');
});

test('without timestamps the effect is what a row adds to the frame', async () => {
  const { timer, rows } = await sweep(scriptedTarget({ timestamps: false }));
  expect(timer).toBe('none');
  expect(rows[2].effectMs).toBeCloseTo(2.4);
});

test('progress only rises, and cancelling stops the sweep', async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (fraction) => seen.push(fraction) && fraction > 0.3 && controller.abort(new Error('cancelled'));
  await expect(sweep(scriptedTarget(), { signal: controller.signal, onProgress })).rejects.toThrow('cancelled');
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBeLessThan(0.35);
});

test('the findings say where samples stop paying and what bleeding adds', async () => {
  expect(findings(await sweep(scriptedTarget()))).toEqual([
    'alchemy: more samples stop paying at 16; going from 16 to 64 samples costs 7.20 ms (+300%) for 1.0% less error.',
    'Colour bleeding adds 3.20 ms to alchemy 64: +50% on the effect, 28% of the frame.',
  ]);
  const withoutErrors = findings(await sweep(scriptedTarget(), { error: false }));
  expect(withoutErrors[0]).toBe('alchemy: going from 8 to 64 samples costs 8.40 ms (+700%).');
});

test.each([
  [5, { samples: 32, resolution: 'full' }],
  [0.5, { samples: 12, resolution: 'half' }],
  [0.1, undefined],
])('a budget of %s ms gets the lowest error that fits', async (budgetMs, expected) => {
  const { rows } = await sweepForBudget(scriptedTarget(), { frames: 5, budgetMs, presets: Object.values(presets) });
  const best = bestWithinBudget(rows, budgetMs)?.settings;
  expect(best).toEqual(expected && expect.objectContaining({ ...expected, radius: 2, bleed: true }));
  expect(new Set(rows.map(({ label }) => label)).size).toBe(rows.length);
});

test('the crop goes to soft shading and not to a hard edge', () => {
  const [width, height] = [320, 120];
  const shade = (x) => (x < 100 ? 0 : x < 220 ? 255 : Math.max(15, 255 - 3 * (x - 220)));
  const data = Uint8ClampedArray.from({ length: 4 * width * height }, (_, index) => shade((index >> 2) % width));
  expect(chooseCrop({ width, height, data }).x).toBeGreaterThanOrEqual(200);
  expect(chooseCrop({ width: 1, height: 1, data })).toEqual({ x: 0, y: 0, width: 1, height: 1 });
});
