import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { buildCommandLine } from '../support/commandLine.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { squareModel } from '../support/smallFiles.ts';

buildCommandLine();

// Windows ends a process without a signal that it could handle.
test.skipIf(process.platform === 'win32').each([
  ['SIGTERM', 143, 'drawing'],
  ['SIGHUP', 129, 'starting'],
  ['SIGINT', 130, 'starting'],
])('%s gives one line and status %i while render is %s, and leaves nothing', async (signal, status, moment) => {
  const [cwd, temporary] = [scratchFolder(squareModel()), scratchFolder()];
  const args = 'render square.gltf --out a.png --size 2000x2000 --set temporal=true'.split(' ');
  const main = resolve(import.meta.dirname, '../../dist/cli/main.js');
  const child = spawn(process.execPath, [main, ...args], { cwd, env: { ...process.env, TMPDIR: temporary } });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const hasBegun = () => (moment === 'drawing' ? stderr.includes('unlit') : readdirSync(temporary).length > 0);
  await expect.poll(hasBegun, { timeout: 120_000 }).toBe(true);
  child.kill(signal);
  expect(await once(child, 'close')).toEqual([status, null]);
  expect(stderr.replace(/^warning: .*\n/gm, '')).toBe(`error: Stopped by ${signal}.\n`);
  expect([readdirSync(temporary), readdirSync(cwd).sort()]).toEqual([[], ['square.bin', 'square.gltf']]);
});
