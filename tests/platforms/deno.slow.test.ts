// Deno's WebGPU is wgpu with the naga compiler, as in Firefox, and shares no code with Chromium's.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findLavapipe } from '../../scripts/prerequisites.js';
import { linkShaders } from '../../scripts/shaders/plugin.ts';
import { launchChrome } from '../../src/cli/chrome.ts';

const root = resolve(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'webgpu-ssao-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const lavapipe = findLavapipe();

async function inChromium() {
  const browser = await launchChrome({ software: true });
  try {
    const page = await browser.newPage();
    await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.route('**/drawAll.js', (route) => route.fulfill({ path: join(folder, 'drawAll.js') }));
    await page.goto('http://localhost/');
    return JSON.parse(await page.evaluate("import('/drawAll.js').then(({ drawAll }) => drawAll())"));
  } finally {
    await browser.close();
  }
}

async function inDeno() {
  const main =
    "import { drawAll } from './drawAll.js'; Deno.writeTextFileSync('out.json', await drawAll()); Deno.exit();";
  writeFileSync(join(folder, 'main.js'), main);
  const env = { ...process.env, VK_ICD_FILENAMES: lavapipe, DENO_WEBGPU_BACKEND: 'vulkan', DENO_NO_UPDATE_CHECK: '1' };
  const args = [join(root, 'node_modules/deno/bin.cjs'), 'run', '--allow-write=.', '--unstable-webgpu', 'main.js'];
  await promisify(execFile)(process.execPath, args, { cwd: folder, env: { ...env, DENO_DIR: join(folder, 'cache') } });
  return JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'));
}

let chromium, deno;
beforeAll(async () => {
  const lib = { entry: resolve(import.meta.dirname, 'drawAll.ts'), formats: ['es'], fileName: () => 'drawAll.js' };
  const output = { outDir: folder, emptyOutDir: false, minify: false, lib };
  await build({ root, configFile: false, logLevel: 'error', plugins: [linkShaders()], build: output });
  [chromium, deno] = await Promise.all([inChromium(), lavapipe && inDeno()]);
}, 600_000);

const skipWithoutDeno = (context) => context.skip(!lavapipe, "lavapipe (Debian's mesa-vulkan-drivers) is absent");
const failures = ({ results }) => results.filter(({ status }) => status === 'FAIL');
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rmsGap = (a, b) => Math.sqrt(mean(a.map((value, index) => (value - b[index]) ** 2))) / 1000;

test('every check passes in Chromium', () => {
  expect(chromium.results.length).toBeGreaterThan(50);
  expect(failures(chromium)).toEqual([]);
});

test('every check passes in Deno', (context) => {
  skipWithoutDeno(context);
  expect(deno.adapter).toContain('llvmpipe');
  expect(failures(deno)).toEqual([]);
});

test('both draw the same pictures with the defaults, each preset, each method and each option', (context) => {
  skipWithoutDeno(context);
  expect(Object.keys(deno.pictures)).toEqual(Object.keys(chromium.pictures));
  for (const [name, outputs] of Object.entries(chromium.pictures)) {
    for (const [output, texels] of Object.entries(outputs))
      expect.soft(rmsGap(texels, deno.pictures[name][output]), `${name}: ${output}`).toBeLessThan(0.005);
  }
});

test("both draw the same frame of the renderer's Cornell box, and trace the same truth", (context) => {
  skipWithoutDeno(context);
  expect([chromium.frame.error, deno.frame.error]).toEqual([undefined, undefined]);
  expect(mean(chromium.frame.colours)).toBeGreaterThan(150);
  expect(rmsGap(chromium.frame.colours, deno.frame.colours)).toBeLessThan(0.02);
  expect(rmsGap(chromium.frame.traced, deno.frame.traced)).toBeLessThan(0.02);
});
