import type { ErrorFigures } from '../reference/types.ts';

/** An error in two parts, whose squares add up to its square. */
export interface ErrorParts {
  noise: ErrorFigures;
  /** What would be left with no noise at all. It comes from the method, so more samples do not remove it. */
  systematic: ErrorFigures;
}

/** `noise.bounce` must be divided by what `error.bounce` is: the RMS of the ray tracer's bounce. */
export function splitError(error: ErrorFigures, noise: ErrorFigures): ErrorParts {
  const parts: ErrorParts = { noise: { visibility: 0 }, systematic: { visibility: 0 } };
  for (const signal of ['visibility', 'bounce'] as const) {
    const whole = error[signal];
    if (whole === undefined) continue;
    // Both are estimates, so the part can come out a little above the whole.
    const part = Math.min(whole, noise[signal] ?? 0);
    parts.noise[signal] = part;
    parts.systematic[signal] = Math.sqrt(whole ** 2 - part ** 2);
  }
  return parts;
}
