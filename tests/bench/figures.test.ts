import { expect, test } from 'vitest';
import { groupsOf, meanOver } from '../../bench/comparison/groups.ts';
import { mergeComparisons } from '../../bench/comparison/merge.ts';
import { reportComparison } from '../../bench/comparison/report.ts';
import { measureNoise } from '../../bench/figures.ts';
import { parseCounts } from '../../bench/radeon.ts';
import { openCaseFolders } from '../../bench/support/caseFolder.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const row = (...values) => Float32Array.from(values.flatMap((value) => [value, value, value, 0]));

test('noise is the difference from the mirrored picture over √2, without sky, and bounce noise is relative', () => {
  const truth = { visibility: row(1, 1, 1), bounce: row(2, 2, 9), covered: Uint8Array.of(1, 1, 0) };
  const plain = { visibility: row(0.2, 0.5, 0), bounce: row(1, 3, 0) };
  const mirrored = { visibility: row(1, 0.6, 0.1), bounce: row(7, 2, 2) };
  const { noise, bounceNoise } = measureNoise(plain, mirrored, truth, 3);
  expect(noise).toBeCloseTo(0.1 / Math.SQRT2, 5);
  expect(bounceNoise).toBeCloseTo(1 / Math.SQRT2 / 2, 5);
});

const facts = (name, folder, isFitted) => ({ name, folder, isFitted, unoccluded: 0.3 });
const run = (parts) => ({ version: 2, adapter: 'test', browser: 'none', cases: [], ...parts });
const errorsOf = (name, byCase) => ({
  name,
  figures: Object.fromEntries(Object.entries(byCase).map(([each, visibility]) => [each, { visibility }])),
});

test('scenes fitted to and not fitted to have means of their own, and so has each folder that differs', () => {
  expect(
    groupsOf([facts('a', 'x', true), facts('b', 'y', true), facts('c', 'y', false), facts('d', 'z', false)]),
  ).toEqual([
    { name: 'scenes not fitted to', cases: ['c', 'd'] },
    { name: 'scenes fitted to', cases: ['a', 'b'] },
    { name: 'all of x', cases: ['a'] },
    { name: 'all of y', cases: ['b', 'c'] },
    { name: 'all of z', cases: ['d'] },
  ]);
  expect(groupsOf([facts('a', 'x', false)])).toHaveLength(1);
});

test('runs add up by row and case, and a row that lacks a case has no mean over it', () => {
  const first = run({
    cases: [facts('a', 'x')],
    errors: [errorsOf('fast', { a: 0.1 }), errorsOf('quality', { a: 0.1 })],
  });
  const merged = mergeComparisons(first, run({ cases: [facts('b', 'x')], errors: [errorsOf('fast', { b: 0.3 })] }));
  expect(merged.errors.map((each) => meanOver(['a', 'b'], each))).toEqual([{ visibility: 0.2 }, {}]);
  expect(() => mergeComparisons({ ...first, adapter: 'other' }, first)).toThrow('measured on other');
});

test('an error that rises with the samples is reported as a miss', () => {
  const series = (name, errors) => errors.map((a, at) => errorsOf(`${name} at ${8 << at} samples`, { a }));
  const samples = [...series('horizon', [0.4, 0.3, 0.3, 0.2]), ...series('alchemy', [0.4, 0.3, 0.3, 0.2])];
  const report = reportComparison(run({ cases: [facts('a', 'x')], samples }));
  expect(report).toContain('must fall: **not met**');
  expect(report).toContain('must never rise: met');
});

test("the instruction counter's lines are read, and other output is refused", () => {
  const output = [
    'occlusion prepare: vector 430, slow 20, memory 3.5, workgroup 0; registers 24, waves 16, spilled 0; a.s',
    'occlusion blur x: vector 88.5, slow 2, memory 4, workgroup 9; registers 72, waves 7, spilled 0; b.s',
    '  the loop that ends on line 9 depends on data and is counted once',
    'a pixel at 1920x1080: vector 519, slow 22, memory 7.5, workgroup 9',
  ];
  expect(parseCounts('row', output.join('\n'))).toEqual({
    ...{ name: 'row', vector: 519, slow: 22, memory: 7.5 },
    passes: [
      { name: 'prepare', vector: 430, memory: 3.5, registers: 24, uncountedLoops: 0 },
      { name: 'blur x', vector: 88.5, memory: 4, registers: 72, uncountedLoops: 1 },
    ],
  });
  expect(() => parseCounts('row', 'nothing')).toThrow('gave no "vector"');
});

test('two folders of one name stay apart, and a folder given twice counts once', () => {
  const top = scratchFolder({ 'a/my cases/one/case.json': '{}', 'b/my cases/one/case.json': '{}' });
  const { urls } = openCaseFolders(['a', 'b', 'a'].map((name) => `${top}/${name}/my cases`));
  expect(urls).toEqual(['/cases-0/my%20cases-1/one', '/cases-1/my%20cases-2/one']);
});
