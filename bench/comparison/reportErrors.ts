import { figureNames, figureTitles, type Figures } from '../figures.ts';
import { adapterText, section, verdict } from '../support/markdown.ts';
import { groupsOf, meanOver, type Group } from './groups.ts';
import { sampleCounts, sampleRowName, sampleSeries } from './rows.ts';
import { sampleTargets } from './targets.ts';
import type { Comparison, ErrorRow } from './types.ts';

const figureText = (value: number | undefined, digits = 3): string => value?.toFixed(digits) ?? '';

function rowsOf({ cases, errors = [], peers = [] }: Comparison): ErrorRow[] {
  const figures = Object.fromEntries(cases.map(({ name, unoccluded }) => [name, { visibility: unoccluded }]));
  return errors.length || peers.length ? [{ name: 'no occlusion', figures }, ...errors, ...peers] : [];
}

function meansSection({ name, cases }: Group, result: Comparison): string {
  const rows = rowsOf(result).map((row) => {
    const taken = cases.filter((each) => row.figures[each]).length;
    const means = meanOver(cases, row);
    const label = taken < cases.length ? `${row.name} (${taken} of the views)` : row.name;
    return [label, ...figureNames.map((figure) => figureText(means[figure]))];
  });
  const note = `Means of ${cases.join(', ')}. ${adapterText(result)}.`;
  return section(`Errors: ${name}`, ['', ...Object.values(figureTitles)], rows, note);
}

function samplesSection(groups: Group[], { samples = [] }: Comparison): string {
  const rows = Object.keys(sampleSeries).flatMap((series) =>
    groups.flatMap(({ name, cases }) => {
      const errors = sampleCounts.map(
        (count) =>
          meanOver(
            cases,
            samples.find((row) => row.name === sampleRowName(series, count)),
          ).visibility,
      );
      const known = errors.filter((error) => error !== undefined);
      const target = sampleTargets[series];
      const isMet = known.slice(1).every((error, at) => (target === 'fall' ? error < known[at] : error <= known[at]));
      const outcome = known.length === errors.length ? `must ${target}: ${verdict(isMet)}` : '';
      return known.length ? [[series, name, ...errors.map((error) => figureText(error, 4)), outcome]] : [];
    }),
  );
  return section('Error by sample count', ['', 'Cases', ...sampleCounts.map(String), ''], rows);
}

export function reportErrors(result: Comparison): string {
  const groups = groupsOf(result.cases);
  return [...groups.map((group) => meansSection(group, result)), samplesSection(groups, result)].join('');
}

export function reportByCase(figure: keyof Figures, result: Comparison): string {
  const rows = rowsOf(result).filter(({ figures }) =>
    Object.values(figures).some((each) => each?.[figure] !== undefined),
  );
  const lines = result.cases.map(({ name }) => [
    name,
    ...rows.map(({ figures }) => figureText(figures[name]?.[figure])),
  ]);
  return section(`${figureTitles[figure]} by case`, ['', ...rows.map(({ name }) => name)], rows.length ? lines : []);
}
