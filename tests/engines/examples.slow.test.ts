import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { view } from '../../docs/examples/shapes.js';
import { launchChrome } from '../../src/cli/chrome.ts';
import { deferCompiling } from '../support/deferCompiling.ts';
import { watchForOverrides } from '../support/safariRules.ts';
import { decodePng } from '../support/smallFiles.ts';

// An application outside the checkout: the packed package, the engines, and the package's own examples.
const engines = ['@babylonjs', 'playcanvas', 'three'];
const root = resolve(import.meta.dirname, '../..');
const application = mkdtempSync(join(tmpdir(), 'webgpu-ssao-engines-'));
const installed = join(application, 'node_modules/webgpu-ssao');
mkdirSync(installed, { recursive: true });
execFileSync(process.execPath, ['scripts/build.js', '--if-stale', 'library'], { cwd: root });
const packed = execSync(`npm pack --silent --ignore-scripts "${root}"`, { cwd: installed, encoding: 'utf8' });
execFileSync('tar', ['-xf', packed.trim().split('\n').at(-1), '--strip-components=1'], { cwd: installed });
for (const name of engines) {
  symlinkSync(join(root, 'node_modules', name), join(application, 'node_modules', name), 'junction');
}
cpSync(join(installed, 'docs/examples'), application, { recursive: true });

const porches = ['babylon', 'playcanvas'];
const names = [...porches, 'three', 'product'];
const config = {
  configFile: false,
  root: application,
  logLevel: 'error',
  preview: { host: '127.0.0.1', port: 0 },
  build: { minify: false, rolldownOptions: { input: names.map((name) => join(application, `${name}.html`)) } },
};
await build(config);
const server = await preview(config);
const browser = await launchChrome({ software: true });
afterAll(async () => {
  await Promise.all([browser.close(), server.close()]);
  rmSync(application, { recursive: true });
});

/** Runs in the page. Each call of `nextPicture` lets frames through until one has drawn to the canvas. */
function stepFrames() {
  const request = requestAnimationFrame;
  let [waiting, hasDrawn] = [[], false];
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  for (const [{ prototype }, name] of [
    [GPUCanvasContext, 'getCurrentTexture'],
    [WebGL2RenderingContext, 'drawElements'],
  ]) {
    const original = prototype[name];
    prototype[name] = function (...parameters) {
      hasDrawn = true;
      return original.apply(this, parameters);
    };
  }
  window.nextPicture = async () => {
    do {
      const now = await new Promise(request);
      const due = waiting;
      [waiting, hasDrawn] = [[], false];
      for (const callback of due) callback(now);
    } while (!hasDrawn);
    return document.querySelector('canvas').toDataURL();
  };
}

const toClip = mat4.multiply(
  mat4.perspective((view.fov * Math.PI) / 180, 16 / 9, 0.1, 100),
  mat4.lookAt(view.eye, view.target, [0, 1, 0]),
);

/** `prepare` runs in the page before the example does. */
async function openExample(name, prepare = () => {}) {
  const page = await browser.newPage({ viewport: { width: 128, height: 72 } });
  onTestFinished(() => page.close());
  const [origin] = server.resolvedUrls.local;
  const [problems, warnings] = [[], []];
  const failure = new Promise((_, reject) => page.on('pageerror', reject));
  page.on('console', (message) => ({ error: problems, warning: warnings })[message.type()]?.push(message.text()));
  await page.route(
    ({ href }) => !href.startsWith(origin),
    (route) => problems.push(route.request().url()) && route.abort(),
  );
  await page.addInitScript(deferCompiling);
  await page.addInitScript(watchForOverrides);
  await page.addInitScript(stepFrames);
  await page.addInitScript(prepare);
  await page.goto(`${origin}${name}.html`);
  async function picture() {
    const url = await Promise.race([page.evaluate(() => window.nextPicture()), failure]);
    return decodePng(Buffer.from(url.split(',')[1], 'base64'));
  }
  return { problems, warnings, picture, toggle: () => page.getByRole('checkbox').dispatchEvent('click') };
}

function inPorch({ at }, point) {
  const [x, y] = vec3.transformMat4(point, toClip);
  return at((1 + x) / 2, (1 - y) / 2);
}

test.each(porches)(
  'the packed %s example reddens and darkens the floor by the red wall, and fetches nothing',
  async (name) => {
    const { problems, warnings, picture, toggle } = await openExample(name);
    const [red, green] = inPorch(await picture(), [-3.2, 0, 1]);
    await toggle();
    const [plainRed, plainGreen] = inPorch(await picture(), [-3.2, 0, 1]);
    expect([...problems, ...warnings]).toEqual([]);
    expect(green).toBeLessThan(plainGreen - 15);
    expect(red - green).toBeGreaterThan(plainRed - plainGreen + 10);
  },
);

test('the packed product example adds contact shade to a canvas that stays transparent', async () => {
  const { problems, warnings, picture, toggle } = await openExample('product');
  const shaded = await picture();
  await toggle();
  const plain = await picture();
  expect([...problems, ...warnings]).toEqual([]);
  const [after, before] = [shaded, plain].map(({ data }) => data.filter((_, index) => index % 4 === 3));
  expect(after.filter((alpha, index) => alpha > before[index] + 40).length).toBeGreaterThan(20);
  expect(after.at(-1)).toBe(0);
});

const withoutWebGpu = {
  'no WebGPU': () => delete Navigator.prototype.gpu,
  'no adapter': () => (GPU.prototype.requestAdapter = async () => null),
};

test.each([
  ['three', 'no adapter'],
  ['babylon', 'no adapter'],
  ['playcanvas', 'no WebGPU'],
])('the packed %s example draws the plain picture on WebGL, in a browser with %s', async (name, lack) => {
  const { problems, picture } = await openExample(name, withoutWebGpu[lack]);
  const { at } = await picture();
  expect(problems).toEqual([]);
  const greens = Array.from({ length: 64 }, (_, step) => at((step % 8) / 8, step / 64)[1]);
  expect(new Set(greens).size).toBeGreaterThan(10);
  expect(at(0.5, 0.9)[1]).toBeGreaterThan(60);
});

test('every file that the package exports is in it', () => {
  const { exports } = JSON.parse(readFileSync(join(installed, 'package.json')));
  const paths = Object.values(exports).flatMap((entry) => (typeof entry === 'string' ? entry : Object.values(entry)));
  expect(paths.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
});

test('no engine is a dependency, and the core library imports none', () => {
  const {
    dependencies,
    peerDependencies = {},
    peerDependenciesMeta,
  } = JSON.parse(readFileSync(join(installed, 'package.json')));
  expect(Object.keys(dependencies).filter((name) => /three|babylon|playcanvas/.test(name))).toEqual([]);
  for (const name of Object.keys(peerDependencies)) expect(peerDependenciesMeta[name].optional).toBe(true);
  for (const name of engines) rmSync(join(application, 'node_modules', name));
  const script = "import('webgpu-ssao').then(({ createOcclusion }) => console.log(typeof createOcclusion))";
  expect(execFileSync(process.execPath, ['-e', script], { cwd: application, encoding: 'utf8' }).trim()).toBe(
    'function',
  );
});
