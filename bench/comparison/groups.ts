import { meanFigures, type Figures } from '../figures.ts';
import type { CaseFacts, ErrorRow } from './types.ts';

/** Cases that share a mean. */
export interface Group {
  name: string;
  cases: string[];
}

/** Scenes not fitted to come first, as they are the honest figure. A folder that repeats a group is left out. */
export function groupsOf(cases: CaseFacts[]): Group[] {
  const group = (name: string, keep: (each: CaseFacts) => boolean): Group => ({
    name,
    cases: cases.filter(keep).map((each) => each.name),
  });
  const folders = [...new Set(cases.map(({ folder }) => folder))];
  return [
    group('scenes not fitted to', ({ isFitted }) => !isFitted),
    group('scenes fitted to', ({ isFitted }) => isFitted),
    ...folders.map((name) => group(`all of ${name}`, ({ folder }) => folder === name)),
  ].filter(
    ({ cases }, index, all) => cases.length && all.findIndex((other) => other.cases.join() === cases.join()) === index,
  );
}

/** Empty where the row was not run on all the cases, as after runs on different folders were put together. */
export const meanOver = (cases: string[], row: ErrorRow | undefined): Partial<Figures> =>
  row && cases.every((name) => name in row.figures) ? meanFigures(cases.map((name) => row.figures[name])) : {};
