import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeOutputs } from '../../src/cli/files.ts';
import { buildCommandLine, runCommand, startView } from '../support/commandLine.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { squareModel } from '../support/smallFiles.ts';

buildCommandLine();

// Reaching for Chrome would fail with a message of its own.
const withoutChrome = (line) =>
  runCommand(line.split(' '), { cwd: scratchFolder(squareModel()), env: { CHROME_PATH: 'absent' } });

test.each([
  ['paint', 2, "unknown command 'paint'"],
  ['render', 2, '--out'],
  ['render --out a.png --set samples=0', 2, '"samples" must be a whole number from 1 to 128'],
  ['render --out a.png --set depthEncoding=log', 2, 'Unknown setting "depthEncoding"'],
  ['render --out a.png --size 0x9', 2, 'WIDTHxHEIGHT'],
  ['render --out a.png --view shiny', 2, 'ao-raw'],
  ['render --out a.png --eye -1,2,3 --target -1,2,3', 2, 'different points'],
  ['render square.gltf --out square.bin', 2, 'also an input'],
  ['sweep --samples 8,,16', 2, 'from 1 to 128'],
  ['sweep --json a --csv a', 2, 'another output'],
  ['render absent.glb --out a.png', 1, 'Cannot read absent.glb: there is no such file'],
  ['render --out square.bin/a.png', 1, 'Cannot write square.bin/a.png: part of its path is not a folder'],
  ['render --out a.png', 1, 'CHROME_PATH is "absent"'],
])('"%s" exits %i and says why', async (line, status, cause) => {
  const result = await withoutChrome(line);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(cause) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('help is no failure', async () => {
  expect(await withoutChrome('sweep --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--frames') });
});

test('when one output cannot be written, the others stay as they were', async () => {
  const folder = scratchFolder({ 'old.json': 'old' });
  const outputs = [
    [join(folder, 'old.json'), 'new'],
    [join(folder, 'old.json', 'table.csv'), 'new'],
  ];
  await expect(writeOutputs(outputs)).rejects.toThrow('Cannot write');
  expect(readdirSync(folder)).toEqual(['old.json']);
  expect(readFileSync(join(folder, 'old.json'), 'utf8')).toBe('old');
});

test("view serves the viewer and the model's own files, on loopback and under its own name only", async () => {
  const folder = scratchFolder({ ...squareModel(), 'notes.txt': 'not part of the model' });
  const { url, stop } = await startView([join(folder, 'square.gltf'), '--no-open']);
  onTestFinished(stop);
  const { hostname, port } = new URL(url);
  expect(hostname).toBe('127.0.0.1');
  const status = (path, headers) =>
    new Promise((done) => get({ hostname, port, path, headers }, (response) => done(response.resume().statusCode)));

  const { sideFiles } = await (await fetch(new URL('served.json', url))).json();
  expect(Object.keys(sideFiles)).toEqual(['square.bin']);
  expect(Buffer.from(await (await fetch(new URL(sideFiles['square.bin'], url))).arrayBuffer())).toEqual(
    squareModel()['square.bin'],
  );
  expect(await status('/')).toBe(200);
  for (const path of ['/notes.txt', '/model/notes.txt', '/model/2', '/../cli/main.js', '/assets', '/%'])
    expect(await status(path), path).toBe(404);
  expect(await status('/', { host: 'elsewhere.test' })).toBe(403);
});

test.skipIf(process.platform === 'win32')('view opens Chrome where there is a display, and keeps serving', async () => {
  const folder = scratchFolder({ chrome: '#!/bin/sh\necho "$1" > "$0.opened"\n' });
  chmodSync(join(folder, 'chrome'), 0o755);
  const { url, stop } = await startView([], { CHROME_PATH: join(folder, 'chrome'), DISPLAY: ':0', SSH_CONNECTION: '' });
  onTestFinished(stop);
  await expect.poll(() => readFileSync(join(folder, 'chrome.opened'), 'utf8').trim(), { timeout: 20_000 }).toBe(url);
  expect((await fetch(url)).ok).toBe(true);
});
