import { expect, test } from 'vitest';
import { pictureDifference } from '../support/smallFiles.ts';
import { cheaply, eventually, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();
const viewport = { width: 1000, height: 700 };
const { page, button, field, press, text, parameter, picture } = await open(`?builtin=cornell&${cheaply}&view=ao`, {
  viewport,
  hasTouch: true,
});
const tooltip = page.getByRole('tooltip');
const pressed = () => text('.modes [aria-pressed=true]');

test('it says what is shown, and the effect goes off and on by key and by click', async () => {
  expect(await text('.title')).toMatch(/^Ambient occlusion[^]*Cornell box/);
  expect(await page.locator('.title').textContent()).toContain('Drop a glTF file');
  const on = await picture();
  expect(await pressed()).toContain('Screen space');
  await press('5');
  expect([await pressed(), Math.min(...(await picture()).data)]).toEqual([expect.stringContaining('Off'), 255]);
  await eventually(() => parameter('effect')).toBe('false');
  await button('Screen space').click();
  expect(pictureDifference(await picture(), on)).toBe(0);
});

test('the halves of a comparison are named, on the page and in a saved picture, and the divider shows on white', async () => {
  await press('c');
  expect(await page.locator('.caption b').allInnerTexts()).toEqual(['Screen space', 'Off']);
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = [];
    CanvasRenderingContext2D.prototype.fillText = function (...args) {
      window.written.push(args[0]);
      fillText.apply(this, args);
    };
  });
  const saved = await picture();
  expect(await page.evaluate(() => window.written)).toEqual(['Screen space · alchemy 16', 'Off']);
  expect([saved.at(0.505, 0.5)[0] < 40, saved.at(0.51, 0)[0] < 200, saved.at(0.52, 0.5)[0]]).toEqual([true, true, 255]);
  const line = await page.locator('.divider').evaluate((divider) => getComputedStyle(divider).backgroundImage);
  expect(line).toMatch(/255, 255, 255.*20, 23, 28/);
});

test('four-up leaves every pane in sight, and the overlay names the count that is lit', async () => {
  await field('Comparison').selectOption('samples');
  await press('3');
  const { width, height } = await page.locator('.column').boundingBox();
  expect((width * height) / ((viewport.width * viewport.height) / 4)).toBeLessThan(0.15);
  const caption = await page.locator('.caption', { hasText: '32 samples' }).innerText();
  expect(await text('.headline')).toMatch(new RegExp(`^32 samples[^]*${/[\d.]+ ms/.exec(caption)[0]} effect`));
  await field('Comparison').selectOption('single');
  await press('2');
  expect(await page.locator('.overlay .details').isVisible()).toBe(true);
});

test('every pass and setting explains itself, on hover, focus and tap', async () => {
  const helps = await page
    .locator('.overlay tbody tr, .overlay .line, .field')
    .evaluateAll((rows) => rows.map((row) => row.dataset.help));
  expect(helps.length).toBeGreaterThan(50);
  expect(helps.filter((help) => !help)).toEqual([]);
  await page.locator('.overlay tr', { hasText: 'estimate' }).hover();
  await eventually(() => tooltip.innerText()).toContain('Takes the samples');
  await page.mouse.move(600, 200);
  await tooltip.waitFor({ state: 'hidden' });

  await press('g');
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Close settings');
  await press('Tab', 'Tab');
  expect(await tooltip.innerText()).toBe(await page.locator('.field:focus-within').getAttribute('data-help'));
  await page.locator('.field > span', { hasText: /^Bleed$/ }).tap();
  expect(await tooltip.innerText()).toBe(
    await page.locator('.field', { hasText: /^Bleed$/ }).getAttribute('data-help'),
  );
  expect(await field('Bleed').isChecked()).toBe(false);
});

test('Copy as code has what the view turned on', async () => {
  for (const [view, line] of [
    ['bounce', 'bleed: true'],
    ['thickness', 'showThickness: true'],
  ]) {
    await field('View').selectOption(view);
    await button('Copy as code').click();
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toContain(line);
  }
  await press('Escape');
});

test('on a phone every group keeps its label, and nothing leaves the screen', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  const labels = await page.locator('.dock [role=group] > span:visible').allInnerTexts();
  expect(labels).toEqual(['Effect', 'Compare', 'Samples', 'Method', 'Preset', 'View']);
  const cut = await page
    .locator('.dock button:visible, .corner button:visible, .title')
    .evaluateAll((all) =>
      all
        .filter((one) => one.scrollWidth > one.clientWidth || one.getBoundingClientRect().right > 360)
        .map((one) => one.textContent),
    );
  expect(cut).toEqual([]);
});
