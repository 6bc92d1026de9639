import { expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { hueOf, pictureDifference } from '../support/smallFiles.ts';
import { defaultCornell, eventually, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();
// The tests share one page, and each leaves it as it found it.
const viewer = await open(defaultCornell);
const { page, button, field, press, text, parameter, picture, idle, seen } = viewer;
const opening = await picture();

const passNames = () => page.locator('.overlay tbody th').allInnerTexts();
const eye = () => parameter('eye').split(',').map(Number);

async function drag(from, to, options) {
  await page.mouse.move(...from);
  await page.mouse.down(options);
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up(options);
}

test('it opens on the default pipeline, with the Cornell box drawn and every pass timed', async () => {
  expect(opening.width / opening.height).toBeCloseTo(820 / 560, 1);
  expect([0.24, 0.76].map((x) => hueOf(opening.at(x, 0.5))).sort()).toEqual(['green', 'red']);
  await eventually(() => ['method', 'rotation', 'samples', 'blurKernel', 'bleed'].map(parameter).join()).toBe(
    'alchemy,xor,16,workgroup,true',
  );
  expect(await passNames()).toEqual(
    expect.arrayContaining(['estimate', 'blur x', 'blur y', 'G-buffer', 'GPU frame', 'CPU']),
  );
  expect(await text('.overlay')).toMatch(/median\s+95%[^]*Effect memory\s+[1-9][^]*SwiftShader/);
  expect(await page.locator('.overlay polyline').count()).toBe((await passNames()).length);
});

test('a key or a click switches samples, and the statistics restart', async () => {
  const estimate = page.locator('.overlay tr', { hasText: 'estimate' });
  const before = await estimate.innerText();
  await press('4');
  expect(await passNames()).toContain('alchemy 64');
  expect(await estimate.innerText()).not.toBe(before);
  expect((await estimate.locator('polyline').getAttribute('points')).split(' ')).toHaveLength(4);
  await button('16 samples').click();
  expect(pictureDifference(await picture(), opening)).toBe(0);
});

test('each doubling of the samples smooths the unblurred picture, and the overlay says so', async () => {
  await field('View').selectOption('ao-raw');
  const [grains, noises] = [[], []];
  for (const key of '1234') {
    await press(key);
    const { data, width, height } = await picture();
    // Between neighbours; the true picture's own slopes add the same to each.
    grains.push(pictureDifference({ data: data.slice(data.length / (width * height)) }, { data }));
    noises.push(parseFloat(await text('.noise-figure')));
  }
  for (const step of [1, 2, 3]) {
    expect(grains[step]).toBeLessThan(0.95 * grains[step - 1]);
    expect(noises[step]).toBeLessThan(0.85 * noises[step - 1]);
  }
  await field('View').selectOption('final');
  await press('2');
});

test('method, preset and colour bleeding each take one click', async () => {
  const shown = () => ['method', 'resolution', 'bleed'].map(parameter).join();
  for (const [name, expected] of [
    ['Horizon', 'horizon,full,true'],
    ['Fast', `horizon,${presets.fast.resolution},true`],
    ['As published', 'alchemy,full,true'],
    ['Horizon', 'horizon,full,true'],
    ['Default', 'alchemy,full,true'],
  ]) {
    await button(name).click();
    await eventually(shown).toBe(expected);
    expect(await button(name).getAttribute('aria-pressed')).toBe('true');
    expect((await text('.notices')).includes('This is Alchemy as published')).toBe(name === 'As published');
  }
  await button('Colour bleeding').click();
  await eventually(shown).toBe('alchemy,full,false');
  await press('b');
});

test('the camera moves by mouse and keys without creating anything, and drawing then stops', async () => {
  const [start, created] = [eye(), await seen('created')];
  await drag([400, 300], [450, 300]);
  await eventually(() => eye()[0]).toBeLessThan(start[0]);
  const orbited = eye();
  await page.keyboard.press('w', { delay: 150 });
  await eventually(() => eye()[2]).toBeLessThan(orbited[2]);
  await idle();
  const frames = await seen('frames');
  await page.waitForTimeout(400);
  expect([await seen('frames'), await seen('created')]).toEqual([frames, created]);
  expect(await seen('mostInFlight')).toBe(1);

  const flown = eye();
  await page.mouse.dblclick(420, 250);
  await eventually(() => eye()[2]).toBeLessThan(flown[2] - 0.5);
  await press('r');
  await eventually(eye).toEqual(start);
});

test('the panel shows only the settings that apply, and refuses a bad value with its range', async () => {
  await press('g');
  const shown = () => Promise.all(['Intensity', 'Power'].map((name) => field(name).isVisible()));
  expect(await shown()).toEqual([true, false]);
  expect(await page.getByText('Depth encoding').count()).toBe(0);
  await button('Fast').click();
  expect(await shown()).toEqual([false, true]);
  await field('Resolution').selectOption('half');
  await eventually(passNames).toContain('upsample');
  expect(await text('.overlay .resolution')).toBe('half');
  await field('Resolution').selectOption('auto');
  expect(await text('.overlay .resolution')).toBe('full (auto)');

  await page.locator('summary', { hasText: /^Blur$/ }).click();
  for (const [typed, linked] of [
    ['3', '3'],
    ['', '0'],
  ]) {
    await field('Blur radius').fill(typed);
    await page.keyboard.press('Enter');
    await eventually(() => parameter('blurRadius')).toBe(linked);
  }
  expect(await field('Blur radius').evaluate(({ value, placeholder }) => value || placeholder)).toBe('auto');

  await page.getByRole('spinbutton', { name: 'Samples' }).fill('500');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').innerText()).toContain('"samples" must be a whole number from 1 to 128');
  await page.getByRole('spinbutton', { name: 'Samples' }).fill('12');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').count()).toBe(0);
  await button('Copy as code').click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /createOcclusion\(device, \{\s+method: 'horizon',\s+samples: \d+,/,
  );
  await button('Reset').click();
  await press('Escape');
});

test('a notice says when nothing in view can send light, and goes once something can', async () => {
  // Half a turn shows only the back of the box.
  await drag([760, 250], [132, 250]);
  await eventually(() => text('.notices')).toContain('nothing in view sends light');
  await press('r');
  expect(await text('.notices')).not.toContain('nothing in view');
});

test('temporal accumulation and the second layer get rows, and the picture is drawn until it settles', async () => {
  await press('g');
  await page.getByText('Beyond one depth buffer').click();
  await button('Fast').click();
  await field('Second layer').check();
  await idle();
  const frames = await seen('frames');
  await field('Temporal').check();
  await idle();
  expect((await seen('frames')) - frames).toBe(32);
  expect(await passNames()).toEqual(expect.arrayContaining(['temporal', 'second layer']));
  await button('Reset').click();
  await press('Escape');
});

test('every view has a picture of its own, and the ray-traced ones an error figure', async () => {
  const pictures = new Set();
  const names = await field('View')
    .locator('option')
    .evaluateAll((options) => options.map(({ value }) => value));
  for (const name of names) {
    await field('View').selectOption(name);
    pictures.add((await picture()).data.join());
  }
  expect(names).toEqual(
    expect.arrayContaining([
      'albedo',
      'normal',
      'depth',
      'direct',
      'ao-raw',
      'ao',
      'bounce',
      'thickness',
      'reference',
      'error',
    ]),
  );
  expect(pictures.size).toBe(names.length);
  expect(await text('.error-figure')).toMatch(/^0\.[0-2]\d\d · bounce \d\.\d{3}$/);
  await field('View').selectOption('final');
});

test('the divider compares with no effect, with pinned settings and with the reference; four-up times each count', async () => {
  const captions = () => page.locator('.caption').allInnerTexts();
  await field('View').selectOption('ao');
  const whole = await picture();
  await press('c');
  await drag([410, 280], [574, 280]);
  const split = await picture();
  // Below the captions.
  const column = (image, x) => Array.from({ length: 18 }, (_, row) => image.at(x, 0.1 + row / 20)[0]);
  expect(column(split, 0.65)).toEqual(column(whole, 0.65));
  expect(Math.min(...column(whole, 0.73))).toBeLessThan(240);
  expect(Math.min(...column(split, 0.73))).toBe(255);

  await press('p', '1');
  expect(await captions()).toEqual([
    expect.stringMatching(/Screen space\s+alchemy 8 · [\d.]+ ms/),
    expect.stringMatching(/Screen space\s+alchemy 16 · [\d.]+ ms/),
  ]);
  await press('2', 'c');
  expect(await captions()).toEqual([
    expect.stringMatching(/ms · noise 0\.\d+ · error 0\.\d+/),
    expect.stringMatching(/Reference\s+16 rays/),
  ]);
  await press('c');
  expect(await captions()).toEqual(
    [8, 16, 32, 64].map((count) => expect.stringMatching(`^${count} samples\\s+[\\d.]+ ms · noise 0\\.\\d+`)),
  );
  await field('Comparison').selectOption('single');
  await press('Shift+V');
});

test('the magnifier reads the pixel under the pointer', async () => {
  await press('x');
  await page.mouse.move(620, 283);
  await eventually(() => text('.magnifier')).toContain(`rgb ${opening.at(620 / 820, 283 / 560).join(' ')}`);
  await press('x');
});

test('? lists the keys, and Tab reaches the controls', async () => {
  await press('?');
  expect(await page.getByRole('dialog').innerText()).toMatch(/64 samples[^]*Fly/);
  await press('Escape');
  expect(await page.getByRole('dialog').isVisible()).toBe(false);
  await button('16 samples').focus();
  await press('Tab', 'Space');
  expect(await passNames()).toContain('alchemy 32');
  await press('2');
});

test('a link reproduces the picture, and so does a new device after a loss', async () => {
  await drag([400, 300], [440, 320]);
  // A preset spares two new devices the workgroup blur, which SwiftShader takes seconds to compile.
  await button('Balanced').click();
  await press('m', '1', 'b');
  await eventually(() => parameter('samples')).toBe('8');
  const expected = await picture();
  expect(pictureDifference(expected, opening)).toBeGreaterThan(5);

  const second = await open(page.url());
  expect(pictureDifference(await second.picture(), expected)).toBeLessThan(0.05);
  await second.page.evaluate(() => window.seen.devices[0].destroy());
  await second.page.getByText('device was lost').waitFor();
  expect(pictureDifference(await second.picture(), expected)).toBeLessThan(0.05);
  expect(await second.page.evaluate(() => window.seen.devices.length)).toBe(2);
  await second.page.close();
});
