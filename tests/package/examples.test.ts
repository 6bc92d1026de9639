import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { createServer } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { launchChrome } from '../../src/cli/chrome.ts';
import { decodePng } from '../support/smallFiles.ts';

// The examples import the package by name, so they run the built library with its compacted shaders.
const root = resolve(import.meta.dirname, '../..');
execFileSync(process.execPath, ['scripts/build.js', '--if-stale', 'library'], { cwd: root });
const server = await createServer({
  configFile: false,
  root: resolve(root, 'docs/examples'),
  cacheDir: resolve(root, 'node_modules/.vite-examples'),
  logLevel: 'error',
  server: { host: '127.0.0.1', port: 0, watch: null },
});
await server.listen();
const browser = await launchChrome({ software: true });
afterAll(() => Promise.all([browser.close(), server.close()]));

/** The canvas's pixels after the example's first frames, with the clock held at 0. */
async function runExample(name) {
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  await page.addInitScript(() => {
    const [request, getTexture] = [requestAnimationFrame, GPUCanvasContext.prototype.getCurrentTexture];
    let hasDrawn = false;
    GPUCanvasContext.prototype.getCurrentTexture = function () {
      hasDrawn = true;
      return getTexture.call(this);
    };
    window.requestAnimationFrame = (draw) =>
      request(() => {
        if (window.picture) return;
        draw(0);
        if (hasDrawn) window.picture = document.querySelector('canvas').toDataURL();
      });
  });
  await page.goto(`${server.resolvedUrls.local[0]}${name}.html`);
  const read = () => page.evaluate(() => window.picture);
  await expect.poll(async () => problems[0] ?? (await read()), { timeout: 120_000 }).toBeTruthy();
  expect(problems).toEqual([]);
  const bytes = Buffer.from((await read()).split(',')[1], 'base64');
  await page.close();
  return decodePng(bytes);
}

test('the plain WebGPU example darkens the foot of a box and leaves the open slab alone', async () => {
  const { at } = await runExample('webgpu');
  const [sky, slab, foot] = [at(0.1, 0.1), at(0.6, 0.95), at(0.555, 0.785)].map(([red]) => red);
  expect(sky).toBe(255);
  expect(Math.abs(slab - 255 * 0.8 ** (1 / 2.2))).toBeLessThan(4);
  expect(foot).toBeLessThan(slab - 15);
});

test('the three.js example reddens the floor beside the red box', async () => {
  const { at } = await runExample('three');
  const [open, beside] = [at(0.9, 0.1), at(0.36, 0.73)];
  expect(open[0]).toBe(open[1]);
  expect(beside[0]).toBeGreaterThan(beside[1] + 10);
  expect(beside[1]).toBeLessThan(open[1] - 15);
});
