/** What the benchmarks take from the command line. */
export interface Selection {
  /** Served case folders; without any, the built-in scenes. */
  urls: string[];
  /** The built-in scenes as well as the folders. */
  builtin?: boolean;
  /** Parts of the names of the cases and rows to keep; empty keeps all. */
  cases: string[];
  only: string[];
  timedCase?: string;
  /** 0 measures error alone. */
  rounds: number;
  /** For our own reference. */
  rays: number;
  /** Of the built-in scenes, and of every view in the layers benchmark. */
  size: [number, number];
  /** Times are taken at this size instead, where a benchmark offers it. */
  timedSize?: [number, number];
}

/** A filter that is an item's whole name keeps that item alone; otherwise it keeps every name that contains it. */
export function keepNamed<Item extends { name: string }>(items: Item[], filters: readonly string[]): Item[] {
  const kept = filters.flatMap((filter) => {
    const exact = items.filter(({ name }) => name === filter);
    const found = exact.length ? exact : items.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
    if (!found.length) throw new Error(`"${filter}" matches none of: ${items.map(({ name }) => name).join('; ')}.`);
    return found;
  });
  return filters.length ? items.filter((item) => kept.includes(item)) : items;
}

/** By default the nave of Sponza, on which the targets are set, or else the first. */
export function pickTimed<Item extends { name: string }>(items: Item[], { timedCase }: Selection): Item {
  return timedCase ? keepNamed(items, [timedCase])[0] : (items.find(({ name }) => name === 'sponza-nave') ?? items[0]);
}
