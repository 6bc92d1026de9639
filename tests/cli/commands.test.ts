import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { settingWarnings } from '../../src/cli/options.ts';
import { buildCommandLine } from '../support/commandLine.ts';
import { decodePng, greenHdr, hueOf, squareModel } from '../support/smallFiles.ts';
import { run, softwareLine } from './run.ts';

buildCommandLine();

test('render gives exact pixels from a camera in file coordinates', async () => {
  const files = { ...squareModel({ translation: [5e6, 0, 0] }), 'sky.hdr': greenHdr };
  const camera = '--eye 5000001,0,2 --target 5000001,0,0 --fov 90';
  const { status, stderr, read } = await run(
    `render square.gltf --out new/a.png --size 67x33 --hdr sky.hdr --set blur=none --set bleed=false ${camera}`,
    files,
  );
  expect(status).toBe(0);
  expect(stderr.replace(softwareLine, '')).toMatch(/^warning: .*unlit.*\n$/);
  const picture = decodePng(read('new/a.png'));
  expect([picture.width, picture.height]).toEqual([67, 33]);
  // The square spans two units left of the middle, and a unit is 8.25 pixels.
  expect([14, 19, 31, 36].map((x) => hueOf(picture.at(x / 67, 0.5)))).toEqual(['green', 'red', 'red', 'green']);
});

test('only what --set names is warned of, under each method that runs', () => {
  const named = (preset, settings, methods) =>
    settingWarnings({ preset, set: { settings } }, methods).map((text) => text.split('"')[1]);
  expect(named('balanced', { intensity: 2 })).toEqual(['intensity']);
  expect(named('published', { method: 'horizon' })).toEqual([]);
  expect(named(undefined, { falloff: 'step' })).toEqual([]);
  expect(named(undefined, { power: 3 }, ['horizon'])).toEqual([]);
  expect(named(undefined, { power: 3 }, ['alchemy', 'horizon'])).toEqual(['power']);
});

test("a model's URI never reaches the network, and the failure leaves the old picture whole", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(requests++))).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const buffers = [{ uri: `http://127.0.0.1:${server.address().port}/remote.bin`, byteLength: 80 }];
  const files = { ...squareModel({ more: { buffers } }), 'a.png': 'old' };
  const { status, stderr, read, cwd } = await run('render square.gltf --out a.png', files);
  expect({ status, requests }).toEqual({ status: 1, requests: 0 });
  expect(stderr.replace(softwareLine, '')).toMatch(/^error: .*remote\.bin.*\n$/);
  expect(String(read('a.png'))).toBe('old');
  expect(readdirSync(cwd)).toHaveLength(3);
});

test('check prints a report to paste, and exits 0 when all is well', async () => {
  const { status, stdout } = await run('check --only timestamps');
  expect(status).toBe(0);
  expect(stdout).toMatch(/\nSystem: .+\nBrowser: .+\nAdapter: .+\n[^]*maxBufferSize \d+[^]* timestamps: [^]*passed/);
});
