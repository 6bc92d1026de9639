import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { advise } from '../../src/profile/advice.ts';
import { bestWithinBudget, sweepForBudget } from '../../src/profile/budget.ts';
import { chooseCrop } from '../../src/profile/crop.ts';
import { splitError } from '../../src/profile/errorParts.ts';
import { sweepExports } from '../../src/profile/exports.ts';
import { findings } from '../../src/profile/findings.ts';
import { parseSweep } from '../../src/profile/parseSweep.ts';
import { comparisonSection } from '../../src/profile/report/comparison.ts';
import { runSweep } from '../../src/profile/sweep.ts';
import { planSweep } from '../../src/profile/sweepPlan.ts';
import { sweepAsText } from '../../src/profile/table.ts';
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
  const { rows } = await sweep(scriptedTarget({ slowdown: (frame) => (frame < 14 ? 100 : 1) }));
  for (const row of rows) expect(row.frameSpread.p95).toBeCloseTo(row.frameMs);
});

test('a clock that drifts to half speed is reported, and leaves the rows comparable', async () => {
  const result = await sweep(scriptedTarget({ slowdown: (frame) => 1 + frame / 182 }));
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

test('where one row has senseless timestamps, all are timed by the wall clock, and the sweep says why', async () => {
  const target = scriptedTarget();
  const spoil = (frame) => ({ ...frame, wallMs: frame.frameMs + 1, passes: frame.frameMs > 10 ? {} : frame.passes });
  const context = { ...target.context, timestampQueries: true };
  const result = await sweep({ ...target, context, time: async (count) => (await target.time(count)).map(spoil) });
  expect(result.timer).toBe('none');
  expect(result.rows[2]).toMatchObject({ passes: {}, frameMs: expect.closeTo(5.4), effectMs: expect.closeTo(2.4) });
  expect(findings(result).at(-1)).toContain('zero or senseless');
});

test('progress only rises, and cancelling stops the sweep', async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (fraction) => seen.push(fraction) && fraction > 0.3 && controller.abort(new Error('cancelled'));
  await expect(sweep(scriptedTarget(), { signal: controller.signal, onProgress })).rejects.toThrow('cancelled');
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBeLessThan(0.35);
});

test('the findings say what each doubling costs and buys, what it cannot remove, and what bleeding adds', async () => {
  expect(findings(await sweep(scriptedTarget({ horizonError: 0.05 })))).toEqual([
    'alchemy: 8 → 16 samples costs 1.20 ms (+100%) and gives 29% less noise and 6.3% less error.',
    'alchemy: 16 → 32 samples costs 2.40 ms (+100%) and gives 29% less noise and 0.8% less error.',
    'alchemy: 32 → 64 samples costs 4.80 ms (+100%) and gives 29% less noise and 0.1% less error.',
    expect.stringMatching(/each doubling leaves 71% of the noise.* no noise at all the error would be 0\.098/),
    'Colour bleeding adds 3.20 ms to alchemy 64: +50% on the effect, 28% of the frame.',
  ]);
});

test('the advice is the fewest samples that are clean and nearly as accurate as any, and then a better method', async () => {
  const result = await sweep(scriptedTarget({ horizonError: 0.05 }));
  expect(advise(result)[0].sentence).toMatch(/^Use 64 samples .* its noise can still be seen \(0\.0200\)\.$/);
  for (const row of result.rows.slice(1)) row.noise = { visibility: row.noise.visibility / 3 };
  expect(advise(result)).toEqual([
    {
      row: result.rows[3],
      sentence:
        'Use 32 samples (alchemy 32, 4.80 ms): it is the fewest whose noise is hard to see (0.0094) and whose error is within 2% of the lowest (0.100).',
      drawbacks: 'It has 41% more noise than 64 samples, and takes 3.60 ms more than 8 samples.',
    },
    {
      row: result.methodTwin,
      sentence: expect.stringContaining('horizon 16 (2.40 ms) has 49% less error than alchemy 32'),
      drawbacks: 'Its price is 324% more noise.',
    },
  ]);
  expect(sweepAsText(result)).toMatch(/^Use 32 samples[^]*\| horizon 16 /);
  expect(sweepExports.html.write(result)).toMatch(/Use 32 samples.*--set samples=32[^]*--set method=horizon/);
});

test('a count is charged only with the estimate, and only beyond its spread', async () => {
  const result = await sweep(scriptedTarget());
  const [, , few, more, most] = result.rows;
  for (const [row, ms] of [
    [few, 10],
    [more, 200],
  ])
    Object.assign(row, { passes: { ...row.passes, 'blur x': ms }, effectMs: row.effectMs + ms });
  most.passSpreads.estimate = { p25: 4, p75: 15, p95: 20 };
  expect(findings(result).slice(1, 3)).toEqual([
    expect.stringContaining('16 → 32 samples costs 2.40 ms'),
    expect.stringContaining('32 → 64 samples costs no measurable time'),
  ]);
});

test('a method that is no better is not advised, and without the ray tracer none is measured', async () => {
  expect(findings(await sweep(scriptedTarget())).join()).toContain('No other method measured is clearly better');
  const untraced = await sweep(scriptedTarget(), { error: false });
  expect(untraced.methodTwin).toBeUndefined();
  expect(findings(untraced)[0]).toBe('alchemy: 8 → 16 samples costs 1.20 ms (+100%) and gives 29% less noise.');
});

test('an error splits into parts whose squares add up, and noise never exceeds it', () => {
  expect(splitError({ visibility: 5, bounce: 1 }, { visibility: 3, bounce: 2 })).toEqual({
    noise: { visibility: 3, bounce: 1 },
    systematic: { visibility: 4, bounce: 0 },
  });
});

test('every export has the noise, and a new sweep compares with one saved before there was any', async () => {
  const result = parseSweep(sweepExports.json.write(await sweep(scriptedTarget())));
  for (const write of [...Object.values(sweepExports).map(({ write }) => write), sweepAsText])
    expect(write(result)).toMatch(/noise[^]*0\.028(28|3)/);
  expect(sweepExports.html.write(result)).toMatch(/Noise against time[^]*Error against time/);
  const old = parseSweep(readFileSync(new URL('../fixtures/sweep-v1.json', import.meta.url), 'utf8'));
  expect(comparisonSection(old, result).source).toContain('<td>–</td><td>0.0400</td>');
  expect(findings(old)[0]).toMatch(/8 → 16 samples costs .* error\.$/);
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
