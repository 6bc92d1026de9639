import type { SweepRow } from './sweepResult.ts';

/** Groups the rows whose settings differ only in `name`. */
export function groupAcross(rows: readonly SweepRow[], name: 'samples' | 'bleed'): SweepRow[][] {
  const groups = new Map<string, SweepRow[]>();
  for (const row of rows.filter(({ settings }) => settings)) {
    const key = JSON.stringify({ ...row.settings, [name]: 0 });
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  return [...groups.values()].map((group) => group.sort((a, b) => a.samples - b.samples));
}

/** The label that a series of sample counts shares. */
export const seriesName = ([row]: SweepRow[]): string => row.label.replace(/ \d+/, '');
