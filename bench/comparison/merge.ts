import { comparisonVersion, type Comparison, type ErrorRow } from './types.ts';

/** `later` with the parts that only `earlier` has. Error rows are merged by row and case, and the later figure counts. */
export function mergeComparisons(earlier: Comparison, later: Comparison): Comparison {
  if (earlier.version !== comparisonVersion)
    throw new Error(`it has version ${earlier.version}, not ${comparisonVersion}`);
  if (earlier.adapter !== later.adapter) throw new Error(`it was measured on ${earlier.adapter}`);
  const cases = new Map([...earlier.cases, ...later.cases].map((each) => [each.name, each]));
  const merged = { ...earlier, ...later, cases: [...cases.values()] };
  for (const part of ['errors', 'peers', 'samples'] as const) {
    const rows = new Map<string, ErrorRow>();
    for (const { name, figures } of [...(earlier[part] ?? []), ...(later[part] ?? [])]) {
      rows.set(name, { name, figures: { ...rows.get(name)?.figures, ...figures } });
    }
    if (rows.size) merged[part] = [...rows.values()];
  }
  return merged;
}
