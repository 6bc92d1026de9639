import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { preview } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { cheaply, eventually, viewerPages } from '../support/viewerPage.ts';

const root = resolve(import.meta.dirname, '../..');
const host = mkdtempSync(join(tmpdir(), 'webgpu-ssao-site-'));
const site = join(host, 'some/project');
execFileSync(process.execPath, ['.github/buildSite.js', site], { cwd: root });
cpSync(join(root, 'docs/examples/courtyard/courtyard.glb'), join(site, 'court.glb'));
// As a static host does, it answers 404 for whatever lies outside the sub-path.
const server = await preview({
  configFile: false,
  appType: 'mpa',
  build: { outDir: host },
  preview: { host: '127.0.0.1', port: 0 },
});
afterAll(async () => {
  await server.close();
  rmSync(host, { recursive: true });
});

const address = `${server.resolvedUrls.local[0]}some/project/`;
const open = await viewerPages({ gpuCompositing: true });
const { page, picture } = await open(`${address}?model=court.glb&${cheaply}&view=albedo&animation=none`);

test('the published viewer opens a model and draws it under a sub-path', async () => {
  expect(await page.title()).toContain('court.glb');
  expect(new Set((await picture()).data).size).toBeGreaterThan(20);
  await eventually(() => page.url()).toContain(`${address}?v=`);
});

test('every example is listed, and finds its scripts and its files under the sub-path', async () => {
  const [fetched, failed] = [[], []];
  page.on('response', (response) => (response.status() < 400 ? fetched : failed).push(response.url()));
  // Other tests check what the examples draw.
  await page.addInitScript(() => (window.requestAnimationFrame = () => 0));
  await page.goto(`${address}examples/`);
  const links = await page.locator('a').evaluateAll((anchors) => anchors.map(({ href }) => href));
  const pages = readdirSync(join(root, 'docs/examples')).filter((name) => /(?<!index)\.html$/.test(name));
  expect(links).toEqual(expect.arrayContaining(pages.map((name) => `${address}examples/${name}`)));
  for (const name of pages) {
    await page.goto(`${address}examples/${name}`);
    await eventually(() => page.evaluate(() => window.seen.devices.length)).toBeGreaterThan(0);
    if (name === 'three.html') await eventually(() => fetched.join()).toMatch(/courtyard[^,]*\.glb/);
  }
  expect(failed).toEqual([]);
  expect(fetched.filter((url) => url.startsWith('http') && !url.startsWith(address))).toEqual([]);
});
