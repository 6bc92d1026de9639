import { figureNames, figureTitles } from '../figures.ts';
import { section, verdict } from '../support/markdown.ts';
import { meanOver } from './groups.ts';
import { mostRegisters, reportCosts } from './reportCosts.ts';
import { reportByCase, reportErrors } from './reportErrors.ts';
import { countTargets, errorTargets, maxBalancedBytes, maxErrorAddedWithoutNormals, timeTargets } from './targets.ts';
import type { Comparison } from './types.ts';

function targetSection({ cases, errors, times, counts = [], costs }: Comparison): string {
  const lines: (string | number)[][] = [];
  const check = (
    row: string,
    what: string,
    value: number | undefined,
    limit: number | undefined,
    digits: number,
  ): void => {
    if (value === undefined || limit === undefined) return;
    lines.push([row, what, value.toFixed(digits), limit, verdict(value <= limit)]);
  };
  const meansOf = (row: string, names: string[]): ReturnType<typeof meanOver> =>
    meanOver(
      names,
      errors?.find(({ name }) => name === row),
    );

  for (const target of errorTargets) {
    const names = cases.filter(({ folder }) => folder === target.folder).map(({ name }) => name);
    for (const [row, limits] of names.length === target.cases ? Object.entries(target.rows) : []) {
      for (const figure of figureNames) {
        check(
          row,
          `${figureTitles[figure].toLowerCase()} on ${target.folder}`,
          meansOf(row, names)[figure],
          limits[figure],
          4,
        );
      }
    }
  }
  const [given, rebuilt] = ['balanced', 'balanced, no normals'].map(
    (row) =>
      meansOf(
        row,
        cases.map(({ name }) => name),
      ).visibility,
  );
  check('balanced', 'error added without normals', given && rebuilt && rebuilt - given, maxErrorAddedWithoutNormals, 4);
  for (const { row, of, share } of timeTargets) {
    const [ours, theirs] = [times?.ms[row], times?.ms[of]];
    check(row, `time ÷ ${of}`, ours && theirs && ours.median / theirs.median, share, 2);
  }
  for (const count of counts) {
    const limits = countTargets[count.name];
    const caveat = count.passes.some(({ uncountedLoops }) => uncountedLoops) ? ', with a loop counted once' : '';
    check(count.name, `vector instructions a pixel${caveat}`, count.vector, limits?.vector, 0);
    check(count.name, 'registers', mostRegisters(count), limits?.registers, 0);
    check(count.name, 'memory operations a pixel', count.memory, limits?.memory, 1);
  }
  check('balanced', 'bytes a pixel', costs?.find(({ name }) => name === 'balanced')?.bytes, maxBalancedBytes, 1);
  return section('Targets', ['', 'Figure', 'Measured', 'At most', ''], lines);
}

export const reportComparison = (result: Comparison): string =>
  [
    reportErrors(result),
    reportCosts(result),
    targetSection(result),
    reportByCase('visibility', result),
    reportByCase('bounce', result),
  ].join('');
