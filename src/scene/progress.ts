type Work = Record<'bufferBytes' | 'geometries' | 'textures', number>;

export interface Progress {
  /** How much of the model's own file has arrived. */
  reading(fraction: number): void;
  /** The work that is left once that file is parsed. */
  expect(totals: Work): void;
  add(kind: keyof Work, amount: number): void;
  finish(): void;
}

/** The part of the bar given to the model's own file, and how the rest is split. */
const readingShare = 0.3;
const weights: Work = { bufferBytes: 1, geometries: 1, textures: 2 };
const kinds = Object.keys(weights) as (keyof Work)[];
/** Smaller advances than this are not reported. */
const leastStep = 0.005;

export function createProgress(onProgress: (fraction: number, stage: string) => void): Progress {
  const done: Work = { bufferBytes: 0, geometries: 0, textures: 0 };
  let totals = done;
  let reported = -1;
  const report = (fraction: number, stage: string): void => {
    if (fraction >= reported + leastStep) onProgress((reported = fraction), stage);
  };
  report(0, 'Reading the file');
  return {
    reading: (fraction) => report(fraction * readingShare, 'Reading the file'),
    expect: (expected) => void (totals = expected),
    add(kind, amount) {
      done[kind] += amount;
      const sum = (share: (kind: keyof Work) => number): number =>
        kinds.reduce((total, other) => total + (totals[other] > 0 ? weights[other] * share(other) : 0), 0);
      const fraction = sum((other) => done[other] / totals[other]) / sum(() => 1);
      const stage =
        done.geometries < totals.geometries || totals.textures === 0 ? 'Reading geometry' : 'Reading textures';
      report(readingShare + (0.99 - readingShare) * fraction, stage);
    },
    finish: () => onProgress(1, 'Read'),
  };
}
