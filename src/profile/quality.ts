import { formatError, formatNoise } from './format.ts';
import type { SweepRow } from './sweepResult.ts';

export type Signal = 'visibility' | 'bounce';

/** One figure of a row's noise or error. It is absent where it was not measured. */
export interface QualityFigure {
  heading: string;
  /** What it measures and what is good, to follow the heading and a colon. */
  meaning: string;
  read(row: SweepRow): number | undefined;
  format(value: number | undefined): string;
}

/** Noise below this is too faint to notice in a lit picture: in the occlusion view it is 2.5 steps of 255. */
export const faintNoise = 0.01;

const meanings = {
  visibility: {
    noise: `how much a pixel changes with the sampling pattern (RMS). Lower is better, and under ${faintNoise} it is hard to see.`,
    error:
      'the distance from ray tracing (RMS). 0 is exact, under 0.05 is close, and at 0.1 shade is plainly missing or misplaced in parts.',
  },
  bounce: {
    noise:
      "grain as a share of the bounce light. Lower is better, and under 0.1 it is hard to see unless bounce is a surface's main light.",
    error:
      'the distance from ray tracing, as a share of the true bounce. 0 is exact, 0.5 is half wrong, and 1 is no better than no bounce.',
  },
};

export function qualityFigures(
  signal: Signal,
): Record<'rawNoise' | 'noise' | 'error' | 'noisePart' | 'systematic', QualityFigure> {
  const name = (text: string): string => (signal === 'bounce' ? `bounce ${text}` : text);
  return {
    rawNoise: {
      heading: name('noise before blur'),
      meaning: 'what the blur has to remove. Lower is better.',
      read: (row) => row.noiseBeforeBlur?.[signal],
      format: formatNoise,
    },
    noise: {
      heading: name('noise'),
      meaning: meanings[signal].noise,
      read: (row) => row.noise?.[signal],
      format: formatNoise,
    },
    error: {
      heading: name('error'),
      meaning: meanings[signal].error,
      read: (row) => row.error?.[signal],
      format: formatError,
    },
    noisePart: {
      heading: name('error from noise'),
      meaning: 'the part that more samples remove. Far below the error, it says that there are samples enough.',
      read: (row) => row.errorParts?.noise[signal],
      format: formatNoise,
    },
    systematic: {
      heading: name('error without noise'),
      meaning: 'the part that only another method or tracing removes. Lower is better.',
      read: (row) => row.errorParts?.systematic[signal],
      format: formatError,
    },
  };
}
