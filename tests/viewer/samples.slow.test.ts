import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { sampleModels, sampleUrl } from '../../src/viewer/state/sampleModels.ts';
import { hueOf, pictureDifference, squareModel } from '../support/smallFiles.ts';
import { cheaply, eventually, viewerPages } from '../support/viewerPage.ts';

// A stand-in for Khronos' files, in which every model is a blue square.
const files = squareModel({ colour: [0, 0, 1] });
files['square.gltf'] = Buffer.concat([files['square.gltf'], Buffer.alloc(4e5, ' ')]);
const host = { requests: [], answer: 'whole', dropped: 0 };
const server = createServer(({ url }, response) => {
  host.requests.push(url);
  const body = files[url.endsWith('.gltf') ? 'square.gltf' : 'square.bin'];
  const status = host.answer === 'missing' ? 404 : 200;
  if (host.answer === 'lost' && url.endsWith('.bin')) return response.destroy();
  response.writeHead(status, { 'Access-Control-Allow-Origin': '*', 'Content-Length': body.length });
  if (host.answer !== 'stalled') return response.end(body);
  response.on('close', () => host.dropped++).write(body.subarray(0, body.length / 2));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => server.close().closeAllConnections());

/** Runs in the page, so that no request is ever made to the real host. */
function redirect(port) {
  const { fetch } = window;
  window.fetch = (url, options) =>
    fetch(String(url).replace('https://raw.githubusercontent.com', `http://127.0.0.1:${port}`), options);
}

const open = await viewerPages();
const { page, button, text, picture, parameter } = await open(`?builtin=cornell&${cheaply}`, {
  before: `(${redirect})(${server.address().port})`,
});

async function choose(title) {
  await button('Models').click();
  await button(title).click();
}

test('the menu gives each credit and licence, and fetches nothing', async () => {
  await button('Models').click();
  const menu = await text('.samples');
  for (const { title, credit, licence } of Object.values(sampleModels))
    for (const part of [title, credit, licence.name]) expect(menu).toContain(part);
  await button('Close models').click();
  expect(host.requests).toEqual([]);
});

test('a download shows megabytes, and Cancel or Esc ends the request and keeps the scene', async () => {
  host.answer = 'stalled';
  await choose('Sponza');
  const bar = page.locator('.notices progress');
  await eventually(() => bar.evaluate(({ value }) => value)).toBeGreaterThan(0.05);
  await page.locator('.notices').getByRole('button', { name: 'Cancel' }).click();
  await eventually(() => host.dropped).toBe(1);
  await choose('Sponza');
  await eventually(() => text('.notices')).toMatch(/0\.2 MB downloaded/);
  await page.keyboard.press('Escape');
  await eventually(() => host.dropped).toBe(2);
  expect([await bar.isVisible(), await page.getByRole('alert').count()]).toEqual([false, 0]);
  expect(await page.title()).toContain('Cornell');
});

test('a failed download and a lost network each say so, and keep the scene', async () => {
  host.answer = 'missing';
  await choose('Sponza');
  await eventually(() => text('.notices')).toMatch(/"Sponza" could not be fetched.*404/);
  host.answer = 'lost';
  await choose('SciFi Helmet');
  await eventually(() => text('.notices')).toMatch(/"SciFi Helmet" did not arrive whole.*cannot be reached/);
  await page.context().setOffline(true);
  await choose('Flight Helmet');
  await eventually(() => text('.notices')).toMatch(/"Flight Helmet" could not be fetched.*offline/);
  await page.context().setOffline(false);
  expect([await page.title(), await page.getByRole('alert').count()]).toEqual([expect.stringContaining('Cornell'), 1]);
});

test('Retry opens what failed, Back and Forward go between the scenes, and the credit stays', async () => {
  const before = await picture();
  host.answer = 'whole';
  await button('Retry').click();
  await eventually(() => parameter('sample')).toBe('flight-helmet');
  expect([await page.getByRole('alert').count(), await text('.credit')]).toEqual([
    0,
    expect.stringContaining('Gary Hsu'),
  ]);
  await page.goBack();
  await eventually(() => page.title()).toContain('Cornell');
  expect(pictureDifference(await picture(), before)).toBe(0);
  await page.goForward();
  await eventually(() => page.title()).toContain('Flight Helmet');
});

test('a click opens the model with its credit, and so does its link', async () => {
  Object.assign(host, { answer: 'whole', requests: [] });
  await choose('Sponza');
  await eventually(() => text('.notices')).toMatch(/Crytek.*Cryengine Limited License Agreement/);
  const folder = '/KhronosGroup/glTF-Sample-Assets/main/Models/Sponza/glTF';
  expect(host.requests).toEqual([`${folder}/Sponza.gltf`, `${folder}/square.bin`]);
  await eventually(() => parameter('sample')).toBe('sponza');

  await page.goto(page.url().replace('sample=sponza', 'sample=chess'));
  await eventually(() => text('.notices')).toMatch(/A Beautiful Game.*CC BY 4\.0/);
  expect(hueOf((await picture()).at(0.5, 0.5))).toBe('blue');
  expect(sampleUrl(sampleModels.chess)).toContain(host.requests[2]);
});
