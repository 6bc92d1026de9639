import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseSweep } from '../../src/profile/parseSweep.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { pictureDifference, squareModel } from '../support/smallFiles.ts';
import { defaultCornell, eventually, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();
const { page, button, field, text, download, drop, parameter, picture, press, seen } = await open(defaultCornell);
const before = await picture();

const progress = page.locator('.lab .progress');
const exported = async (label) => String(await download(() => button(label).click()));
const setHidden = (hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

test('one click sweeps 8, 16, 32 and 64 samples, through a hidden tab and a resize', async () => {
  await button('Sweep').click();
  await progress.getByText('Timing').waitFor();
  await setHidden(true);
  await page.setViewportSize({ width: 700, height: 500 });
  await eventually(async () => {
    const frames = await seen('frames');
    await page.waitForTimeout(1000);
    return (await seen('frames')) - frames;
  }).toBe(0);
  expect(await progress.innerText()).toContain('Timing');
  await setHidden(false);
  await progress.waitFor({ state: 'hidden' });
  await page.setViewportSize({ width: 820, height: 560 });

  const { rows, size, timer, scene } = parseSweep(await exported('JSON'));
  expect({ size, timer, scene }).toEqual({ size: [before.width, before.height], timer: 'exact', scene: 'Cornell box' });
  expect(rows.map(({ samples }) => samples)).toEqual([0, 8, 16, 32, 64]);
  expect(rows[0].passes.estimate).toBeUndefined();
  for (const row of rows.slice(1)) {
    expect(row.passes.estimate).toBeGreaterThan(0);
    expect(row.error.visibility).toBeLessThan(rows[0].error.visibility);
    for (const signal of ['visibility', 'bounce']) {
      expect(row.noise[signal]).toBeGreaterThan(0);
      expect(row.noise[signal]).toBeLessThan(row.noiseBeforeBlur[signal] / 2);
      const { noise, systematic } = row.errorParts;
      expect(Math.hypot(noise[signal], systematic[signal])).toBeCloseTo(row.error[signal], 6);
    }
  }
  expect(rows[4].noise.visibility).toBeLessThan(rows[1].noise.visibility / 2);
  expect(new Set(rows.map(({ crops }) => crops.ao)).size).toBe(5);
  expect(await text('.findings')).toMatch(/8 → 16 samples[^]*less noise[^]*32 → 64[^]*Colour bleeding adds/);
  const counts = ['.bars [data-row]', '.plot [data-row]', '.crops figure'].map((part) => page.locator(part).count());
  expect(await Promise.all(counts)).toEqual([6, 20, 7]);
  await eventually(async () => pictureDifference(await picture(), before)).toBe(0);
});

test('the lab opens with a count, then the pictures, then the table, and all fits a laptop', async () => {
  expect(await text('.lab .report > :first-child')).toMatch(/^Use \d+ samples \(alchemy \d+, [\d.]+ ms\): it is the/);
  expect(await text('.lab .report > .crops + .scroll')).toContain('horizon 16');
  expect(await text('.lab .report')).toMatch(/bounce error\s+the distance from ray tracing.*0 is exact/);
  await page.setViewportSize({ width: 1440, height: 900 });
  const faults = await page.evaluate(() => {
    const cut = [...document.querySelectorAll('.lab .scroll')].filter((box) => box.scrollWidth > box.clientWidth);
    const boxes = [...document.querySelectorAll('.plot .count')].map((label) => label.getBoundingClientRect());
    const meet = (a, b) =>
      a !== b && a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
    return [cut.length, boxes.filter((a) => boxes.some((b) => meet(a, b))).length];
  });
  await page.setViewportSize({ width: 820, height: 560 });
  expect(faults).toEqual([0, 0]);
});

test('the result exports as CSV, HTML and a trace', async () => {
  expect((await exported('CSV')).trim().split('\n')).toHaveLength(6);
  expect(await exported('HTML report')).toMatch(/<style>[^]*\.crops[^]*Noise against time[^]*Error against time/);
  expect(JSON.parse(await exported('Perfetto trace')).traceEvents.length).toBeGreaterThan(40);
});

test('clicking a row applies it', async () => {
  const advice = page.locator('.advice button').first();
  await button('horizon 16').click();
  await eventually(() => parameter('method')).toBe('horizon');
  await advice.click();
  await eventually(() => `Apply ${parameter('method')} ${parameter('samples')}`).toBe(await advice.innerText());
  await button('alchemy 32').click();
  await eventually(() => parameter('samples')).toBe('32');
  expect(await text('.lab tr.current button')).toBe('alchemy 32');
});

test('Esc closes Settings before it cancels a sweep, which leaves the result and the settings alone', async () => {
  const [table, address] = [await text('.lab .report'), page.url()];
  await button('All methods').click();
  await button('Run sweep').click();
  await progress.getByText('Warming up: sphere').waitFor();
  await page.keyboard.press('g');
  await page.keyboard.press('Escape');
  expect([await page.locator('.settings').isVisible(), await button('Run sweep').isVisible()]).toEqual([false, false]);
  await page.keyboard.press('l');
  expect(await progress.innerText()).not.toContain('Cancelling');
  await page.keyboard.press('Escape');
  await progress.waitFor({ state: 'hidden' });
  expect([await text('.lab .report'), page.url()]).toEqual([table, address]);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a saved sweep dropped on the page is compared with this one', async () => {
  await drop(fileURLToPath(new URL('../fixtures/sweep-v1.json', import.meta.url)));
  expect(await text('.comparison')).toMatch(/also differ in: size[^]*alchemy 16\s+[\d.]+\s+[\d.]+\s+[\d.]+×/);
  await button('End comparison').click();
});

test('fit to budget applies the lowest error among the rows that fit', async () => {
  // Every candidate is compiled, and that is quicker without bleeding.
  await press('b');
  const budget = parseSweep(await exported('JSON')).rows[1].effectMs / 8;
  expect(await field('Budget in milliseconds').inputValue()).toBe('200');
  await field('Budget in milliseconds').fill(String(budget));
  await button('Fit to budget').click();
  await eventually(() => text('.verdict')).toMatch(/Applied|Nothing fits/);
  const { rows } = parseSweep(await exported('JSON'));
  const fitting = rows.filter((row) => row.settings && row.effectMs <= budget);
  const [best] = fitting.sort((a, b) => a.error.visibility - b.error.visibility || a.effectMs - b.effectMs);
  // Whether anything fits depends on the machine's load.
  expect(await text('.verdict')).toContain(best ? `Applied ${best.label}:` : 'Nothing fits');
  await eventually(() => parameter('samples')).toBe(String(best?.samples ?? 32));
});

test('a run is marked as old once the view or the scene has changed, and Sweep then starts a new one', async () => {
  expect(await text('.staleness')).toBe('');
  await press('o');
  expect(await text('.staleness')).toContain('before the camera changed');
  const folder = scratchFolder(squareModel());
  await drop(folder);
  await eventually(() => text('.staleness')).toContain('This run is old: it measured Cornell box');
  await press('Escape');
  await button('Sweep').click();
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await progress.waitFor({ state: 'hidden' });
});
