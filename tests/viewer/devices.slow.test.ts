import { beforeAll, describe, expect, test } from 'vitest';
import { renderSize } from '../../src/viewer/input/size.ts';
import { adapterAdvice, hostNames } from '../../src/viewer/stage/host.ts';
import { hueOf } from '../support/smallFiles.ts';
import { cheaply, eventually, viewerPages } from '../support/viewerPage.ts';

const open = await viewerPages();

function passForCard() {
  const disguise = { isFallbackAdapter: false, architecture: 'card', description: 'Card' };
  for (const [name, value] of Object.entries(disguise))
    Object.defineProperty(GPUAdapterInfo.prototype, name, { value });
}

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
  const { page, text, parameter } = await open(`?builtin=cornell&${cheaply}&samples=lots`, { before, damaged: 1 });
  expect(await page.locator('.overlay tbody th').allInnerTexts()).toEqual(['Frame', 'CPU']);
  expect(await text('.overlay')).toContain('no timestamp queries');
  expect(await text('.notices')).toMatch(/could not be used[^]*samples=lots/);
  await eventually(() => [parameter('samples'), parameter('blur')]).toEqual(['16', 'none']);
  await page.close();
});

test('taken for a graphics card, the viewer keeps two frames in flight and sweeps 120 frames a row', async () => {
  const { page, button, field, download, seen } = await open(`?builtin=cornell&${cheaply}&preset=fast&rays=1`, {
    before: passForCard,
    viewport: { width: 320, height: 240 },
  });
  expect(await seen('frames')).toBe(121);
  await button('Sweep').click();
  const { frames, software, rows } = JSON.parse(await download(() => button('JSON').click()));
  expect([frames, software, rows.length]).toEqual([120, false, 5]);
  expect(await seen('frames')).toBeGreaterThan(7 * 120);
  expect(await seen('mostInFlight')).toBe(2);
  expect(await field('Budget in milliseconds').inputValue()).toBe('1');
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
  const { page, text, button, parameter, idle } = await open(`?builtin=cornell&${cheaply}`, {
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

describe('on an odd device', () => {
  function beOdd() {
    const { getMappedRange } = GPUBuffer.prototype;
    let frame = 0;
    const faults = [() => 0n, (stamp) => 2n ** 62n - stamp, (stamp) => stamp * 100_000n];
    GPUBuffer.prototype.getMappedRange = function (...range) {
      const bytes = getMappedRange.apply(this, range);
      return this.label === 'pass timer' ? new BigUint64Array(bytes).map(faults[frame++ % 3]).buffer : bytes;
    };
    window.otherFormat = navigator.gpu.getPreferredCanvasFormat() === 'rgba8unorm' ? 'bgra8unorm' : 'rgba8unorm';
    navigator.gpu.getPreferredCanvasFormat = () => window.otherFormat;
  }
  let viewer;
  beforeAll(async () => {
    viewer = await open(`?builtin=cornell&${cheaply}`, { before: beOdd });
    return () => viewer.page.close();
  });

  test('zero, backwards and overlong timestamps give way to the wall clock, with a note', async () => {
    expect(await viewer.text('.overlay')).toMatch(/Frame\s+[\d.]+[^]*zero or senseless[^]*wall clock/);
  });

  test('the canvas has the format that the browser prefers, and colours keep their channels', async () => {
    const hasIt = (canvas) => canvas.getContext('webgpu').getConfiguration().format === window.otherFormat;
    expect(await viewer.page.locator('canvas.picture').evaluate(hasIt)).toBe(true);
    const shown = await viewer.picture();
    expect([0.24, 0.76].map((x) => hueOf(shown.at(x, 0.5))).sort()).toEqual(['green', 'red']);
  });

  test("the check's button reports a driver that cannot compile, and the picture lives on", async () => {
    const { page, button, text, press } = viewer;
    await page.evaluate(() => {
      GPUDevice.prototype.createShaderModule = () => {
        throw new Error('no compiler');
      };
    });
    await button('Check this GPU').click();
    await button('Copy report').click();
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /Adapter: Swift[^]*FAIL defaults: no compiler/,
    );
    expect(await text('.check [role=status]')).toContain('Something is wrong');
    await press('Escape', 'v');
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});

test('a card gets the whole screen, and software a smaller picture', () => {
  const sizes = [false, true].map((software) => renderSize([1280, 720], undefined, software).join('x'));
  expect(sizes).toEqual(['1280x720', '640x360']);
});

test('only Chrome on Windows, on a GPU that may be integrated, is told of the flag for the faster one', () => {
  const advice = (vendor, agent) => adapterAdvice({ vendor }, hostNames(agent));
  expect(advice('intel', 'Windows NT 10.0 Chrome/140.0 Edg/140.0')).toContain('#force-high-performance-gpu');
  expect(advice('nvidia', 'Windows NT 10.0 Chrome/140.0')).toBeUndefined();
  expect(advice('intel', 'Mac OS X Chrome/140.0')).toBeUndefined();
});
