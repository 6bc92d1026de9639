import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchChrome } from '../../src/cli/chrome.ts';
import { chromeFlags } from '../../src/cli/chromeFlags.ts';
import { browserPlaces, findChrome } from '../../src/cli/findChrome.ts';
import { splitList } from '../../src/viewer/state/request.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const systems = ['linux', 'darwin', 'win32'];
const having = (mode, pattern) => systems.filter((system) => pattern.test(chromeFlags(system, mode).join(' ')));

test('each system gets its own flags', () => {
  for (const mode of ['hardware', 'software']) {
    expect(having(mode, /--enable-unsafe-webgpu.*--enable-webgpu-developer-features/)).toEqual(systems);
    expect(having(mode, /vulkan|angle|--enable-features/i)).toEqual(['linux']);
  }
  expect(having('software', /--use-webgpu-adapter=swiftshader/)).toEqual(systems);
  expect(having('hardware', /swiftshader/)).toEqual([]);
  expect(having('hardware', /--enable-gpu/)).toEqual(systems);
  expect(having('hardware', /--force-high-performance-gpu/)).toEqual(['win32']);
  expect(having('hardware', /--disable-vulkan-surface/)).toEqual(['linux']);
});

test("Linux's list of features keeps all of Playwright's", async () => {
  const server = await chromium.launchServer({ executablePath: findChrome(), host: '127.0.0.1' });
  onTestFinished(() => server.kill());
  const features = (flags) => flags.findLast((flag) => flag.startsWith('--enable-features=')).split(/[=,]/);
  const playwrights = features(server.process().spawnargs);
  for (const mode of ['hardware', 'software'])
    expect(features(chromeFlags('linux', mode))).toEqual(expect.arrayContaining(playwrights));
});

test.each([
  ['linux', { PATH: '/a:/usr/bin' }, '/usr/bin/google-chrome', '/a/microsoft-edge'],
  [
    'darwin',
    { HOME: '/Users/me' },
    '/Users/me/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  ],
  [
    'win32',
    { PATH: 'C:\\a;C:\\b', LOCALAPPDATA: 'C:\\Local', 'PROGRAMFILES(X86)': 'C:\\Program Files (x86)' },
    'C:\\Local\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ],
])('on %s, Chrome is looked for, and then Edge', (system, env, chrome, edge) => {
  expect(browserPlaces(system, env).filter((place) => place === chrome || place === edge)).toEqual([chrome, edge]);
});

test.runIf(process.platform === 'linux')('Edge is found where it is the only browser', () => {
  const folder = scratchFolder({ 'microsoft-edge': '' });
  expect(() => findChrome({ PATH: folder })).toThrow('Chrome, Chromium or Edge');
  chmodSync(join(folder, 'microsoft-edge'), 0o755);
  expect(findChrome({ PATH: folder })).toBe(join(folder, 'microsoft-edge'));
});

test.each([
  ['finds a card', async () => undefined, true, /^$/],
  ['stalls', () => new Promise(() => {}), false, /^warning: running in software.* did not answer.*\n$/],
])(
  'where the search %s, the launch keeps that browser or says in one line why not',
  async (_, answer, isKept, line) => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    let asked;
    const browser = await launchChrome({ probe: (tried) => (asked = tried) && answer(), patienceMs: 50 });
    await browser.close();
    expect(browser === asked).toBe(isKept);
    expect(write.mock.calls.join('').replace('\r\u001b[K', '')).toMatch(line);
  },
);

test('a list survives PowerShell, which turns its commas into spaces', () => {
  for (const text of ['8,16,32', '8 16 32', ' 8, 16 ,32']) expect(splitList(text)).toEqual(['8', '16', '32']);
});
