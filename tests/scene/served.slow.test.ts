import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import sirv from 'sirv';
import { build } from 'vite';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchChrome } from '../../src/cli/chrome.ts';
import { errorPage, redPng, triangleModel } from './support/model.ts';

// The loader as a production build with a relative base, under a path, opening models from a real server.
const outDir = mkdtempSync(join(tmpdir(), 'scene-build-'));
let browser, page, servers, origin, otherOrigin, files, requests, pageForMissing;

function listen() {
  const serveBuild = sirv(outDir, { dev: true });
  const server = createServer((request, response) => {
    if (request.url.startsWith('/deep/app/'))
      return serveBuild(Object.assign(request, { url: request.url.slice(9) }), response);
    const file = files[decodeURIComponent(request.url.split('?')[0])];
    if (typeof file === 'function') return file(response);
    response.writeHead(file || pageForMissing ? 200 : 404, { 'access-control-allow-origin': '*' });
    response.end(file ?? errorPage);
  });
  return new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server)));
}

beforeAll(async () => {
  const root = join(import.meta.dirname, 'support');
  const options = { outDir, emptyOutDir: true, minify: true, rolldownOptions: { input: join(root, 'page.html') } };
  await build({ configFile: false, root, base: './', logLevel: 'error', build: options });
  servers = [await listen(), await listen()];
  [origin, otherOrigin] = servers.map((server) => `http://127.0.0.1:${server.address().port}`);
  browser = await launchChrome({ software: true });
  page = await browser.newPage();
  await page.goto(`${origin}/deep/app/page.html`);
  page.context().on('request', (request) => requests.push(request.url()));
});
beforeEach(() => void ([files, requests, pageForMissing] = [{}, [], false]));
afterAll(async () => {
  await browser?.close();
  for (const server of servers ?? []) server.close();
  rmSync(outDir, { recursive: true });
});

const open = (url, more = {}) => page.evaluate((source) => window.openSource(source), { url, ...more });
const whole = { max: [1, 1, 0], images: 1, warnings: [] };

function serveTextured(uri, path) {
  const model = triangleModel().textured(uri);
  files = { '/m/a b/model.gltf': model.text('model.bin'), '/m/a b/model.bin': model.bin(), [path]: redPng };
  return '/m/a%20b/model.gltf';
}

test('a plain model fetches no decoder', async () => {
  files['/plain.glb'] = triangleModel().glb();
  expect(await open('/plain.glb?signature=1')).toMatchObject({ name: 'plain.glb', max: [1, 1, 0] });
  expect(requests).toEqual([`${origin}/plain.glb?signature=1`]);
});

test.each(['dracoModel', 'meshoptModel', 'ktx2Model'])(
  'the decoder for %s comes from beside the page',
  async (maker) => {
    expect(await page.evaluate((name) => window.openMade(name), maker)).toMatchObject({ max: [1, 1, 0], warnings: [] });
    expect(requests.length).toBeGreaterThan(0);
    expect(requests.filter((url) => !url.startsWith(`${origin}/deep/app/assets/`))).toEqual([]);
  },
);

test.each([
  ['red%20wall.png', '/m/a b/red wall.png'],
  ['red%20wall.png', '/m/a b/red%20wall.png'],
  ['100% red.png', '/m/a b/100% red.png'],
  ['wall #2.png', '/m/a b/wall #2.png'],
  ['стена.png?v=2', '/m/a b/стена.png'],
  ['maps\\wall.png', '/m/a b/maps/wall.png'],
  ['maps%5Cwall.png', '/m/a b/maps/wall.png'],
  ['Maps/Wall.PNG', '/m/a b/maps/wall.png'],
  ['../maps/wall.png', '/m/maps/wall.png'],
  ['C:\\Art\\wall.png', '/m/a b/wall.png'],
])('the URI %s finds %s, also past pages sent for missing files', async (uri, path) => {
  const url = serveTextured(uri, path);
  expect(await open(url)).toMatchObject(whole);
  pageForMissing = true;
  expect(await open(url)).toMatchObject(whole);
});

test('missing files are named, however the server answers', async () => {
  const url = serveTextured('wall.png', '/elsewhere');
  expect((await open(url)).warnings).toEqual([expect.stringMatching(/"wall.png" is missing/)]);
  expect(await open('/none.glb')).toMatch(/"none.glb".*HTTP 404/);
  pageForMissing = true;
  expect((await open(url)).warnings).toEqual([expect.stringMatching(/"wall.png" is an HTML page/)]);
  expect(await open('/none.glb')).toMatch(/"none.glb" is an HTML page/);
  delete files['/m/a b/model.bin'];
  expect(await open(url)).toMatch(/"model.bin" is an HTML page/);
});

test('a model that is known to be complete is refused when a texture does not arrive', async () => {
  const url = serveTextured('wall.png', '/m/a b/wall.png');
  expect(await open(url, { isComplete: true })).toMatchObject(whole);
  files['/m/a b/wall.png'] = (response) => response.writeHead(429).end();
  expect(await open(url, { isComplete: true })).toMatch(/"model.gltf" did not arrive whole.*"wall.png".*HTTP 429/);
});

test('a zip opens by URL, and side files follow a redirect', async () => {
  const model = triangleModel().textured('wall.png');
  const url = serveTextured('wall.png', '/m/a b/wall.png');
  files['/download'] = zipSync({ 'model.glb': model.glb(), 'wall.png': redPng });
  files['/latest'] = (response) => response.writeHead(302, { location: url }).end();
  expect(await open('/download')).toMatchObject(whole);
  expect(await open('/latest')).toMatchObject(whole);
});

test('a stated size past the limit, and a broken download, are named', async () => {
  files['/huge.glb'] = (response) =>
    response.writeHead(200, { 'content-length': 3e9, 'content-type': 'model/gltf-binary' }).write('glTF');
  files['/cut.glb'] = (response) =>
    response
      .writeHead(200, { 'content-length': 999, 'content-type': 'model/gltf-binary' })
      .write('glTF', () => response.socket.end());
  expect(await open('/huge.glb')).toMatch(/3,000,000,000 bytes; the limit is/);
  expect(await open('/cut.glb')).toMatch(/"cut.glb" is truncated/);
});

test("a model from the page's own server leads to no other; a remote one may", async () => {
  const url = serveTextured(`${otherOrigin}/cdn/wall.png`, '/cdn/wall.png');
  expect((await open(url)).images).toBe(0);
  expect(requests.filter((request) => !request.startsWith(`${origin}/`))).toEqual([]);
  serveTextured(`${origin}/cdn/wall.png`, '/cdn/wall.png');
  expect(await open(otherOrigin + url)).toMatchObject(whole);
});

test('with a list of side files, nothing else is fetched', async () => {
  const url = serveTextured('wall.png', '/m/a b/wall.png');
  files['/listed/0'] = files['/m/a b/model.bin'];
  expect(await open(url, { name: 'Mine', sideFiles: { 'model.bin': '/listed/0' } })).toMatchObject({
    name: 'Mine',
    images: 0,
  });
  expect(requests).toEqual([origin + url, `${origin}/listed/0`]);
});
