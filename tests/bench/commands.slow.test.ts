import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratchFolder.ts';

const run = (script, ...args) =>
  spawnSync(process.execPath, ['--import', 'tsx', script, ...args], { encoding: 'utf8' });

test('the options part compares the same pixels with and without a guard band, which lowers the error', () => {
  const out = scratchFolder();
  const { status, stderr } = run(
    'bench/main.ts',
    'options',
    ...['--cases', 'atrium', '--size', '96x54', '--rays', '16', '--stride', '1', '--rounds', '0'],
    ...['--only', 'balanced, guardBand', '--out', out],
  );
  expect(status, stderr).toBe(0);
  const [{ before, figures }] = JSON.parse(readFileSync(join(out, 'options.json'), 'utf8')).readings;
  expect(Math.abs(figures.visibility - before.visibility)).toBeLessThan(0.02);
  // The atrium goes on beyond the picture. Measured: 0.97.
  expect(figures.visibility / before.visibility).toBeLessThan(0.99);
});

// After the options part, which needs fewer packages, so that a cache shared between them would fail it.
test('one run of several parts writes tables, figures, crops and a plot for a built-in scene', () => {
  const out = scratchFolder();
  const peer = 'three GTAONode, DenoiseNode';
  const { status, stdout, stderr } = run(
    'bench/main.ts',
    ...['errors', 'peers', 'screen', 'crops', 'times', 'counts'],
    ...['--cases', 'cornell', '--size', '96x54', '--timed-size', '96x54', '--rays', '16', '--rounds', '1'],
    ...['--only', 'quality', peer],
    ...['--crops', 'cornell:120,100,48x32', '--counter', join(out, 'absent.mjs'), '--out', out],
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\| quality \| ms ÷ three GTAONode, DenoiseNode \| [\d.]+ \| 0.7 \|/);
  expect(stderr).toMatch(/there is no Radeon instruction counter at .*absent/);
  const figures = (part, name) =>
    JSON.parse(readFileSync(join(out, `${part}.json`), 'utf8')).readings.find(({ row }) => row === name).figures;
  const unoccluded = figures('errors', 'no occlusion').visibility;
  for (const [part, row] of Object.entries({ errors: 'quality', peers: peer })) {
    const { visibility, noise } = figures(part, row);
    expect(visibility).toBeLessThan(0.6 * unoccluded);
    expect(figures('screen', row).visibility).toBeLessThan(0.6 * unoccluded);
    // A mirror that was wrong would show as noise of the size of the error.
    expect(noise).toBeLessThan(0.4 * visibility);
    expect(noise).toBeGreaterThan(0);
  }
  expect(figures('counts', 'quality').Passes).toBeGreaterThan(2);
  expect(figures('counts', 'quality')['Texture reads']).toBeGreaterThan(8);
  expect(readFileSync(join(out, 'error-against-time.svg'), 'utf8')).toContain('>quality</text>');

  const [truth, ours] = ['truth', 'quality'].map((row) =>
    decode(readFileSync(join(out, `cornell-120-100-${row}.png`))),
  );
  expect([ours.width, ours.height]).toEqual([48, 32]);
  const squares = ours.data.reduce((sum, byte, at) => sum + (at % ours.channels ? 0 : (byte - truth.data[at]) ** 2), 0);
  expect(Math.sqrt(squares / 48 / 32) / 255).toBeCloseTo(figures('crops', 'cornell-120-100-quality.png').visibility, 2);
});

test('a folder without cases is named', () => {
  const { status, stderr } = run('bench/main.ts', scratchFolder());
  expect([status, stderr]).toEqual([1, expect.stringMatching(/holds no cases/)]);
});
