// Error and noise of one effect on one case.
import { measureErrors, type LightImages, type Truth } from '../src/reference/errorMeasures.ts';
import { flipColumns } from './gBuffer.ts';

export interface Figures {
  /** The errors of docs/reference.md. */
  visibility: number;
  bounce?: number;
  /** The parts of those that change with the sampling pattern. */
  noise?: number;
  bounceNoise?: number;
}

export const figureTitles: Record<keyof Figures, string> = {
  visibility: 'Error',
  noise: 'Noise',
  bounce: 'Bounce error',
  bounceNoise: 'Bounce noise',
};
export const figureNames = Object.keys(figureTitles) as (keyof Figures)[];

/** `mirrored` is the effect's picture of the mirrored case. Two pictures with independent noise differ by √2 times it. */
export function measureNoise(
  plain: LightImages,
  mirrored: LightImages,
  truth: Truth,
  width: number,
): Pick<Figures, 'noise' | 'bounceNoise'> {
  const truthPlusNoise = (signal: keyof LightImages): Float32Array | undefined => {
    const [first, second, right] = [plain[signal], mirrored[signal], truth[signal]];
    if (!first || !second || !right) return undefined;
    return flipColumns(second, width, 4).map((value, index) => right[index] + (first[index] - value) / Math.SQRT2);
  };
  const { visibility, bounce } = measureErrors(
    { visibility: truthPlusNoise('visibility')!, bounce: truthPlusNoise('bounce') },
    truth,
  );
  return { noise: visibility, bounceNoise: bounce };
}

/** The mean of each figure over the cases that have it. */
export function meanFigures(cases: readonly (Figures | null | undefined)[]): Partial<Figures> {
  const means = figureNames.flatMap((name) => {
    const values = cases.flatMap((figures) => figures?.[name] ?? []);
    return values.length ? [[name, values.reduce((sum, value) => sum + value) / values.length]] : [];
  });
  return Object.fromEntries(means);
}
