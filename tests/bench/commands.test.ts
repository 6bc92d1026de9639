import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratchFolder.ts';

const run = (script, ...args) =>
  spawnSync(process.execPath, ['--import', 'tsx', script, ...args], { encoding: 'utf8' });
const small = ['--cases', 'cornell', '--size', '96x54', '--rays', '16'];

test('the layers benchmark compares the same pixels with and without a guard band', () => {
  const out = scratchFolder();
  const { status, stderr } = run(
    'bench/layers.ts',
    ...small,
    '--only',
    'quality',
    'guardBand',
    '--rounds',
    '0',
    '--out',
    out,
  );
  expect(status, stderr).toBe(0);
  const [plain, banded] = JSON.parse(readFileSync(join(out, 'layers.json'), 'utf8')).rows;
  expect(Math.abs(banded.errors[0].visibility - plain.errors[0].visibility)).toBeLessThan(0.02);
});

// After the layers benchmark, which needs fewer packages, so that a cache shared between them would fail it.
test('the benchmark writes a table, figures and a plot for a built-in scene', () => {
  const out = scratchFolder();
  const rows = ['--only', 'quality', 'three GTAONode, DenoiseNode'];
  const { status, stdout, stderr } = run(
    'bench/main.ts',
    ...small,
    ...rows,
    '--rounds',
    '1',
    '--parts',
    'errors',
    'peers',
    'times',
    'counts',
    '--counter',
    join(out, 'absent.mjs'),
    '--out',
    out,
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\| quality \| time ÷ three GTAONode, DenoiseNode \| [\d.]+ \| 0.7 \|/);
  expect(stderr).toMatch(/Skipped counts: there is no Radeon instruction counter at .*absent/);
  const result = JSON.parse(readFileSync(join(out, 'comparison.json'), 'utf8'));
  expect(result.cases).toMatchObject([{ name: 'cornell', isFitted: false }]);
  for (const [{ figures }] of [result.errors, result.peers]) {
    expect(figures.cornell.visibility).toBeLessThan(0.6 * result.cases[0].unoccluded);
    // A mirror that was wrong would show as noise of the size of the error.
    expect(figures.cornell.noise).toBeLessThan(0.4 * figures.cornell.visibility);
    expect(figures.cornell.noise).toBeGreaterThan(0);
  }
  expect(result.costs[0].passes).toBeGreaterThan(2);
  expect(result.costs[0].reads).toBeGreaterThan(8);
  expect(readFileSync(join(out, 'comparison.svg'), 'utf8')).toContain('>quality</text>');
});

test('a folder without cases is named', () => {
  const { status, stderr } = run('bench/main.ts', scratchFolder());
  expect([status, stderr]).toEqual([1, expect.stringMatching(/holds no cases/)]);
});
