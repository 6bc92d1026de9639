type Work = Record<'bufferBytes' | 'geometries' | 'textures', number>;

export interface Progress {
  /** How much of the model's own file has arrived. */
  reading(fraction: number): void;
  /** More bytes have come over the network, of any of the model's files. */
  downloaded(bytes: number): void;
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
  let current = '';
  let megabytes = 0;
  const tell = (): void =>
    onProgress(reported, megabytes ? `${current}: ${megabytes.toFixed(1)} MB downloaded` : current);
  const report = (fraction: number, stage: string): void => {
    if (fraction < reported + leastStep) return;
    [reported, current] = [fraction, stage];
    tell();
  };
  report(0, 'Reading the file');
  return {
    reading: (fraction) => report(fraction * readingShare, 'Reading the file'),
    downloaded(bytes) {
      const before = megabytes.toFixed(1);
      megabytes += bytes / 1e6;
      if (megabytes.toFixed(1) !== before) tell();
    },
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
