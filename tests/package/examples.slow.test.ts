import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PerspectiveCamera, Vector3 } from 'three';
import { build, preview } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { view } from '../../docs/examples/courtyard/scene.js';
import { launchChrome } from '../../src/cli/chrome.ts';
import { deferCompiling } from '../support/deferCompiling.ts';
import { watchForOverrides } from '../support/safariRules.ts';
import { decodePng } from '../support/smallFiles.ts';

// The examples import the package by name, so they are bundled with the built library, as an application would be.
const root = resolve(import.meta.dirname, '../..');
execFileSync(process.execPath, ['scripts/build.js', '--if-stale', 'library'], { cwd: root });
const config = {
  configFile: false,
  root: resolve(root, 'docs/examples'),
  logLevel: 'error',
  preview: { host: '127.0.0.1', port: 0 },
  build: {
    outDir: resolve(root, 'node_modules/.cache/examples'),
    emptyOutDir: true,
    rolldownOptions: { input: ['webgpu', 'three', 'fiber'].map((name) => resolve(root, `docs/examples/${name}.html`)) },
  },
};
await build(config);
const server = await preview(config);
const browser = await launchChrome({ software: true });
afterAll(() => Promise.all([browser.close(), server.close()]));

/** Runs in the page. It holds the clock at 0, and lets frames through only until one has drawn something. */
function holdFrames() {
  const [request, getTexture] = [requestAnimationFrame, GPUCanvasContext.prototype.getCurrentTexture];
  const waiting = [];
  let hasDrawn = false;
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    hasDrawn = true;
    return getTexture.call(this);
  };
  performance.now = () => 0;
  window.requestAnimationFrame = (draw) => waiting.push(draw);
  window.drawFrame = async () => {
    await new Promise(request);
    hasDrawn = false;
    for (const draw of waiting.splice(0)) draw(0);
    return hasDrawn && document.querySelector('canvas').toDataURL();
  };
}

async function openExample(name) {
  const page = await browser.newPage({ viewport: { width: 192, height: 108 } });
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    // React Three Fiber still makes a Clock.
    const isProblem = ['error', 'warning'].includes(message.type()) && !message.text().includes('THREE.Clock');
    if (isProblem) problems.push(message.text());
  });
  const [origin] = server.resolvedUrls.local;
  await page.route(
    ({ href }) => !href.startsWith(origin),
    (route) => problems.push(route.request().url()) && route.abort(),
  );
  await page.addInitScript(deferCompiling);
  await page.addInitScript(watchForOverrides);
  await page.addInitScript(holdFrames);
  await page.goto(`${origin}${name}.html`);

  /** The first frame that `isReady` accepts. */
  async function picture(isReady = () => true) {
    for (let frames = 0; frames < 20;) {
      const url = await page.evaluate(() => window.drawFrame());
      expect(problems).toEqual([]);
      const drawn = url && decodePng(Buffer.from(url.split(',')[1], 'base64'));
      if (drawn && isReady(drawn)) return drawn;
      if (drawn) frames++;
    }
    throw new Error(`The ${name} example did not draw what was awaited.`);
  }
  return { picture, choose: (label) => page.getByLabel(label).dispatchEvent('click') };
}

test('the plain WebGPU example darkens and reddens the foot of a red box, and leaves the open slab alone', async () => {
  const { at } = await (await openExample('webgpu')).picture();
  const [sky, slab, foot] = [at(0.1, 0.1), at(0.6, 0.95), at(0.555, 0.785)].map(([, green]) => green);
  expect(sky).toBe(255);
  // The sky gives 0.6, and the sun 1.6 at a cosine of 0.25.
  expect(Math.abs(slab - 255 * (0.8 * (0.6 + (1.6 * 0.25) / Math.PI)) ** (1 / 2.2))).toBeLessThan(4);
  expect(foot).toBeLessThan(slab - 15);
  expect(at(0.555, 0.785)[0]).toBeGreaterThan(foot + 10);
});

const camera = new PerspectiveCamera(view.fov, 16 / 9);
camera.position.set(...view.position);
camera.lookAt(...view.target);
camera.updateMatrixWorld();

/** The green byte where a point of the courtyard is shown. */
function green(picture, point) {
  const { x, y } = new Vector3(...point).project(camera);
  return picture.at((1 + x) / 2, (1 - y) / 2)[1];
}

const [footOfWall, openWall, sky] = [
  [-4, 0.75, 0.35],
  [-4, 3.2, 1],
  [0, 4.55, -6],
];
const hasLoaded = (picture) => green(picture, sky) > 100;

// The two wall points face one way and lie in shade, so only occlusion tells them apart.
const shade = (picture) => green(picture, openWall) - green(picture, footOfWall);

test('the three.js example shades a wall above the stair with either effect, and not with none', async () => {
  const { picture, choose } = await openExample('three');
  const ours = await picture(hasLoaded);
  await choose('GTAONode');
  const gtao = await picture();
  await choose('None');
  const none = await picture();
  expect(Math.abs(shade(none))).toBeLessThan(5);
  expect(shade(ours)).toBeGreaterThan(15);
  expect(shade(gtao)).toBeGreaterThan(8);
  for (const point of [openWall, sky]) expect(Math.abs(green(ours, point) - green(none, point))).toBeLessThan(3);
});

test('the React Three Fiber example shades that wall too, and switches it off', async () => {
  const { picture, choose } = await openExample('fiber');
  // The plain picture is drawn until the effect is ready.
  const ours = await picture((drawn) => hasLoaded(drawn) && Math.abs(shade(drawn)) > 5);
  expect(shade(ours)).toBeGreaterThan(15);
  await choose('None');
  const none = await picture((drawn) => shade(drawn) !== shade(ours));
  expect(Math.abs(shade(none))).toBeLessThan(5);
});

test('beside an old three.js, importing the adapter names what it lacks', () => {
  const old = (names) => JSON.stringify(`data:text/javascript,export const ${names}`);
  const source = readFileSync(resolve(root, 'dist/library/three.js'), 'utf8')
    .replaceAll('"three/webgpu"', old("REVISION = '170'"))
    .replaceAll('"three/tsl"', old('vec4 = 0'));
  const options = { cwd: resolve(root, 'dist/library'), input: source, stdio: 'pipe' };
  expect(() => execFileSync(process.execPath, ['--input-type=module'], options)).toThrow(
    /\nError: three.js r170 lacks THREE.Node, .* The oldest version tested is r186\./,
  );
});
