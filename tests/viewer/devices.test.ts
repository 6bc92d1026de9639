import { expect, test } from 'vitest';
import { eventually, smallCornell, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();

test.each([
  ['WebGPU', () => delete Navigator.prototype.gpu, /no WebGPU[^]*Chrome/],
  ['an adapter', () => (navigator.gpu.requestAdapter = async () => null), /no graphics adapter[^]*chrome:\/\/gpu/],
])('without %s the page says what to do', async (_, before, advice) => {
  const { page, text } = await open('', { before, waits: false });
  expect(await text('.failure')).toMatch(advice);
  await page.close();
});

test('without timestamps the overlay says so and shows frame time; a damaged link gets a notice', async () => {
  const before = () => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = function (descriptor) {
      return requestDevice.call(this, { ...descriptor, requiredFeatures: [] });
    };
  };
  const { page, text, parameter } = await open(`${smallCornell}&samples=lots&blur=box`, { before });
  expect(await page.locator('.overlay tbody th').allInnerTexts()).toEqual(['Frame', 'CPU']);
  expect(await text('.overlay')).toContain('no timestamp queries');
  expect(await text('.notices')).toMatch(/could not be used[^]*samples=lots/);
  await eventually(() => [parameter('samples'), parameter('blur')]).toEqual(['16', 'box']);
  await page.close();
});

test('taken for a graphics card, the viewer keeps two frames in flight and sweeps 120 frames a row', async () => {
  const before = () => {
    const disguise = { isFallbackAdapter: false, architecture: 'card', description: 'Card' };
    for (const [name, value] of Object.entries(disguise))
      Object.defineProperty(GPUAdapterInfo.prototype, name, { value });
  };
  const { page, button, download, seen } = await open(`${smallCornell}&preset=fast`, {
    before,
    viewport: { width: 320, height: 240 },
  });
  expect(await seen('frames')).toBe(121);
  await button('Sweep').click();
  const { frames, software, rows } = JSON.parse(await download(() => button('JSON').click()));
  expect([frames, software, rows.length]).toEqual([120, false, 5]);
  expect(await seen('frames')).toBeGreaterThan(7 * 120);
  expect(await seen('mostInFlight')).toBe(2);
  await page.close();
});

test('on a phone with rounded timestamps, all fits the screen and follows touch and rotation', async () => {
  const before = () => {
    const { getMappedRange } = GPUBuffer.prototype;
    GPUBuffer.prototype.getMappedRange = function (...range) {
      const bytes = getMappedRange.apply(this, range);
      return this.label === 'pass timer' ? new BigUint64Array(bytes).map((stamp) => stamp & ~0xffffn).buffer : bytes;
    };
  };
  const phone = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 1.5, hasTouch: true, isMobile: true };
  const { page, text, button, parameter, idle } = await open('?builtin=cornell&scale=0.1', {
    before,
    waits: false,
    ...phone,
  });
  await page.getByText('running in software').waitFor();
  await idle();
  const size = () => page.locator('canvas.picture').evaluate(({ width, height }) => [width, height]);
  expect(await size()).toEqual([54, 96]);

  await page.locator('.overlay > button').tap();
  expect(await text('.overlay')).toMatch(/mean[^]*rounds timestamps[^]*enable-webgpu-developer-features/);
  await page.locator('.overlay > button').tap();
  await button('Settings').tap();
  for (const card of await page.locator('.card:visible').all()) {
    const { x, y, width, height } = await card.boundingBox();
    expect(Math.min(x, y, 360 - x - width, 640 - y - height)).toBeGreaterThanOrEqual(0);
  }
  await button('Close settings').tap();

  const depth = () => Number(parameter('eye')?.split(',')[2]);
  await eventually(depth).toBeGreaterThan(0);
  const start = depth();
  const session = await page.context().newCDPSession(page);
  const pinch = (type, gap) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: gap ? [-1, 1].map((side) => ({ x: 180 + side * gap, y: 250 })) : [],
    });
  await pinch('touchStart', 40);
  await pinch('touchMove', 80);
  await pinch('touchEnd');
  await eventually(depth).toBeLessThan(0.7 * start);

  await page.setViewportSize({ width: 640, height: 360 });
  await eventually(size).toEqual([96, 54]);
  await page.close();
});
