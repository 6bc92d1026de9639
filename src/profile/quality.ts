import { formatError, formatNoise } from './format.ts';
import type { SweepRow } from './sweepResult.ts';

export type Signal = 'visibility' | 'bounce';

/** One figure of a row's noise or error. It is absent where it was not measured. */
export interface QualityFigure {
  heading: string;
  read(row: SweepRow): number | undefined;
  format(value: number | undefined): string;
}

export function qualityFigures(
  signal: Signal,
): Record<'rawNoise' | 'noise' | 'error' | 'noisePart' | 'systematic', QualityFigure> {
  const name = (text: string): string => (signal === 'bounce' ? `bounce ${text}` : text);
  return {
    rawNoise: { heading: name('noise before blur'), read: (row) => row.noiseBeforeBlur?.[signal], format: formatNoise },
    noise: { heading: name('noise'), read: (row) => row.noise?.[signal], format: formatNoise },
    error: { heading: name('error'), read: (row) => row.error?.[signal], format: formatError },
    noisePart: { heading: name('error from noise'), read: (row) => row.errorParts?.noise[signal], format: formatNoise },
    systematic: {
      heading: name('error without noise'),
      read: (row) => row.errorParts?.systematic[signal],
      format: formatError,
    },
  };
}
