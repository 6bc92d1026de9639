import { expect, test } from 'vitest';
import { runCommand } from '../support/commandLine.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { pictureDifference, squareModel } from '../support/smallFiles.ts';
import { eventually, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();
const { page, button, field, press, text, parameter, picture, idle, seen, drop } = await open(
  '?builtin=cornell&scale=0.1&blurKernel=direct&rays=16&bleedRadius=1',
);
const errorFigure = async () => (await idle(), parseFloat(await text('.error-figure')));

test('Traced draws whole-scene light until it has settled, lists its passes, and goes into the link', async () => {
  const screenSpace = await picture();
  await press('7');
  expect(pictureDifference(await picture(), screenSpace)).toBeGreaterThan(3);
  expect(await text('.rays-state')).toBe('settled');
  const rows = await page
    .locator('.overlay tbody:first-of-type tr')
    .evaluateAll((all) => all.map((row) => [row.cells[0].textContent, !!row.dataset.help]));
  expect(rows).toContainEqual(['rays', true]);
  expect(rows.filter(([, hasHelp]) => !hasHelp)).toEqual([]);
  const frames = await seen('frames');
  await page.waitForTimeout(400);
  expect(await seen('frames')).toBe(frames);
  await eventually(() => ['traced', 'reach', 'rays'].map(parameter)).toEqual(['true', 'scene', '16']);
});

test('the picture follows the light', async () => {
  await field('View').selectOption('bounce');
  const mean = async () => {
    const { data } = await picture();
    return data.reduce((sum, value) => sum + value) / data.length;
  };
  const lit = await mean();
  await press('g');
  await page.getByText('Lighting', { exact: true }).click();
  await field('Ambient strength').fill('4');
  await press('Enter');
  expect(await mean()).toBeGreaterThan(lit + 3);
  await button('Copy as code').click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /createTracedOcclusion\(device[^]*reach: 'scene'/,
  );
  await press('Escape');
});

test('within the radius it is nearer the reference than screen space, and the two can be compared', async () => {
  await field('View').selectOption('ao');
  await button('Reach the radius').click();
  await press('b', 'n');
  const traced = await errorFigure();
  await press('6');
  expect(traced).toBeLessThan(await errorFigure());
  await press('n');
  await field('Comparison').selectOption('screen');
  await idle();
  expect(await page.locator('.caption b').allInnerTexts()).toEqual(['Traced', 'Screen space']);
  await field('Comparison').selectOption('single');
});

test('a scene that is too large gives a notice, and goes on in screen space', async () => {
  await press('7');
  await page.evaluate(() =>
    Object.defineProperty(GPUSupportedLimits.prototype, 'maxStorageBufferBindingSize', { value: 16 }),
  );
  await drop(scratchFolder(squareModel()));
  await eventually(() => text('.notices')).toContain('square.gltf cannot be traced, so it is drawn in screen space');
  expect(await text('.modes [aria-pressed=true]')).toContain('Screen space');
  expect((await picture()).at(0.5, 0.5)[0]).toBe(255);
});

test('render waits until the rays have settled', async () => {
  const settings = '--set traced=true --set reach=scene --set rays=1024 --set blurKernel=direct';
  const line = `render --builtin cornell --out a.png --size 24x24 --error --rays 128 ${settings}`;
  const { status, stdout } = await runCommand(line.split(' '), { cwd: scratchFolder() });
  expect(status).toBe(0);
  expect(Number(/visibility error: (.*)/.exec(stdout)[1])).toBeLessThan(0.05);
});

test('a sweep times the rays, and not a settled effect', async () => {
  const line =
    'sweep --builtin cornell --size 16x16 --samples 8 --frames 2 --set traced=true --set blur=none --bleed off';
  const { status, stdout } = await runCommand(line.split(' '));
  expect(status).toBe(0);
  expect(stdout).toMatch(/\| +rays \|[^]*\| alchemy 8, traced to radius/);
});
