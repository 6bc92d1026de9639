import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseSweep } from '../../src/profile/parseSweep.ts';
import { alterShaders } from '../support/alterShaders.ts';
import { buildCommandLine, runCommand } from '../support/commandLine.ts';
import { decodePng, pictureDifference } from '../support/smallFiles.ts';
import { run, softwareLine } from './run.ts';

buildCommandLine();

test('render lets temporal accumulation settle, and prints the error when asked', async () => {
  const line = 'render --builtin cornell --out a.png --size 48x48 --view ao-raw --set samples=4 --set blur=none';
  const [single, settled] = [
    await run(`${line} --error --rays 4 --set bleedRadius=1`),
    await run(`${line} --set temporal=true --set bleed=false`),
  ];
  const grain = ({ read }) => {
    const { data, width, height } = decodePng(read('a.png'));
    const channels = data.length / (width * height);
    return pictureDifference({ data: data.slice(channels) }, { data });
  };
  expect(grain(settled)).toBeLessThan(0.6 * grain(single));
  expect([single.stdout, settled.stdout]).toEqual([
    expect.stringMatching(/^visibility error: 0\.\d+\nbounce error: /),
    '',
  ]);
});

test('render warns once of an ignored setting, and says when nothing sends light', async () => {
  const behind = '--eye 0,1,-4 --target 0,1,0 --set ambientBounce=false --set bleedRadius=1 --set blur=none';
  const { status, stderr } = await run(
    `render --builtin cornell --out a.png --size 16x16 --preset published --set power=3 ${behind}`,
  );
  expect(status).toBe(0);
  expect(stderr.match(/^warning: (?!running in software).*/gm)).toEqual([
    expect.stringMatching(/"power" does nothing.*Use "contrast"/),
    expect.stringMatching(/nothing in view sends light.*"ambientBounce"/),
  ]);
});

test('sweep prints its table and writes every export', async () => {
  const outputs = '--json a.json --csv a.csv --html a.html --trace a.trace';
  const { status, stdout, stderr, read } = await run(
    `sweep --builtin cornell --size 48x32 --frames 2 --samples 8 --resolutions auto,half --preset published --set blurKernel=direct --set bleedRadius=1 ${outputs}`,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /\| no occlusion[^]*\| published alchemy 8, auto[^]*\| published alchemy 8, half[^]*Colour bleeding adds/,
  );
  const { adapter, software, size, frames, rows } = parseSweep(String(read('a.json')));
  expect(softwareLine.test(stderr)).toBe(software);
  expect({ adapter, size, frames }).toEqual({ adapter: expect.any(String), size: [48, 32], frames: 2 });
  expect(rows[2]).toMatchObject({ method: 'alchemy', samples: 8, passes: { upsample: expect.any(Number) } });
  expect(rows.map(({ resolution }) => resolution)).toEqual([undefined, 'full', 'half']);
  expect(rows[2].error).toBeUndefined();
  expect(rows[2].noise).toEqual({ visibility: expect.any(Number), bounce: expect.any(Number) });
  for (const name of ['a.csv', 'a.html', 'a.trace']) expect(String(read(name))).toContain('alchemy 8, half');
});

test('check exits 1 on a driver that ignores barriers', async () => {
  // Inside node_modules, the copy finds the packages that it imports.
  const copy = mkdtempSync(resolve(import.meta.dirname, '../../node_modules/.cache/broken-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const part of ['cli', 'viewer'])
    cpSync(resolve(import.meta.dirname, '../../dist', part), join(copy, part), { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
  const fault = `<script>(${alterShaders})(/workgroupBarrier\\(\\);/g, '')</script>`;
  appendFileSync(join(copy, 'viewer/headless.html'), fault);
  const { status, stdout } = await runCommand(['check', '--only', 'kernels, bilateral'], {
    program: join(copy, 'cli/main.js'),
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/FAIL both blur kernels, bilateral: largest difference/);
});
