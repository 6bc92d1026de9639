import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { view } from '../../docs/examples/shapes.js';
import { launchChrome } from '../../src/cli/chrome.ts';
import { decodePng } from '../support/smallFiles.ts';

// An application outside the checkout: the packed package, the two engines, and the package's own examples.
const root = resolve(import.meta.dirname, '../..');
const application = mkdtempSync(join(tmpdir(), 'webgpu-ssao-engines-'));
const installed = join(application, 'node_modules/webgpu-ssao');
mkdirSync(installed, { recursive: true });
execFileSync(process.execPath, ['scripts/build.js', '--if-stale', 'library'], { cwd: root });
const packed = execSync(`npm pack --silent --ignore-scripts "${root}"`, { cwd: installed, encoding: 'utf8' });
execFileSync('tar', ['-xf', packed.trim().split('\n').at(-1), '--strip-components=1'], { cwd: installed });
for (const name of ['@babylonjs', 'playcanvas']) {
  symlinkSync(join(root, 'node_modules', name), join(application, 'node_modules', name), 'junction');
}
cpSync(join(installed, 'docs/examples'), application, { recursive: true });

const names = ['babylon', 'playcanvas'];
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
  const [request, getTexture] = [requestAnimationFrame, GPUCanvasContext.prototype.getCurrentTexture];
  let [waiting, hasDrawn] = [[], false];
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    hasDrawn = true;
    return getTexture.call(this);
  };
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

test.each(names)(
  'the packed %s example reddens and darkens the floor by the red wall, and fetches nothing',
  async (name) => {
    const page = await browser.newPage({ viewport: { width: 128, height: 72 } });
    onTestFinished(() => page.close());
    const [origin] = server.resolvedUrls.local;
    const problems = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
    await page.route(
      ({ href }) => !href.startsWith(origin),
      (route) => problems.push(route.request().url()) && route.abort(),
    );
    await page.addInitScript(stepFrames);
    await page.goto(`${origin}${name}.html`);
    async function colorByWall() {
      const url = await page.evaluate(() => window.nextPicture());
      const [x, y] = vec3.transformMat4([-3.2, 0, 1], toClip);
      return decodePng(Buffer.from(url.split(',')[1], 'base64')).at((1 + x) / 2, (1 - y) / 2);
    }
    const [red, green] = await colorByWall();
    await page.getByRole('checkbox').dispatchEvent('click');
    const [plainRed, plainGreen] = await colorByWall();
    expect(problems).toEqual([]);
    expect(green).toBeLessThan(plainGreen - 15);
    expect(red - green).toBeGreaterThan(plainRed - plainGreen + 10);
  },
);

test('no engine is a dependency, and the core library imports none', () => {
  const {
    dependencies,
    peerDependencies = {},
    peerDependenciesMeta,
  } = JSON.parse(readFileSync(join(installed, 'package.json')));
  expect(Object.keys(dependencies).filter((name) => /three|babylon|playcanvas/.test(name))).toEqual([]);
  for (const name of Object.keys(peerDependencies)) expect(peerDependenciesMeta[name].optional).toBe(true);
  for (const name of ['@babylonjs', 'playcanvas']) rmSync(join(application, 'node_modules', name));
  const script = "import('webgpu-ssao').then(({ createOcclusion }) => console.log(typeof createOcclusion))";
  expect(execFileSync(process.execPath, ['-e', script], { cwd: application, encoding: 'utf8' }).trim()).toBe(
    'function',
  );
});
