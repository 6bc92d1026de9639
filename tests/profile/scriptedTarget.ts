import { resolveEffect } from '../../src/profile/effectSettings.ts';
import { splitError } from '../../src/profile/errorParts.ts';

export const base = resolveEffect({ bleed: true, radius: 2 });

/**
 * Times, noise and errors by formula, so that a sweep's arithmetic has known answers. The renderer takes 2 ms, and the effect
 * 0.1 ms a sample: half as much again with bleed, and a quarter at half resolution. `slowdown` scales the n-th frame.
 */
export function scriptedTarget({ slowdown = () => 1, timestamps = true, horizonError = 0.1 } = {}) {
  let current;
  let frame = 0;
  let traced = false;
  const effectMs = ({ samples, bleed, resolution }) =>
    0.1 * samples * (bleed ? 1.5 : 1) * (resolution === 'half' ? 0.25 : 1);
  const errorOf = ({ samples, resolution, method }) =>
    (method === 'horizon' ? horizonError : 0.1) + 4 / samples ** 3 + (resolution === 'half' ? 0.02 : 0);
  const camera = { eye: [0, 0, 1], target: [0, 0, 0], fovY: 45 };
  return {
    context: {
      adapter: 'formula',
      software: false,
      browser: 'none',
      size: [4, 3],
      scene: 'box',
      camera,
      lighting: {},
      settings: base,
    },
    select: async ({ settings }) => void (current = settings),
    time: async (count) =>
      Array.from({ length: count }, () => {
        const factor = slowdown(frame++);
        const passes = { 'G-buffer': 2 * factor, ...(current && { estimate: effectMs(current) * factor }) };
        return { passes: timestamps ? passes : {}, frameMs: passes['G-buffer'] + (passes.estimate ?? 0), cpuMs: 0 };
      }),
    async survey(error) {
      traced = error;
      return {};
    },
    async inspect() {
      const error = traced ? { visibility: current ? errorOf(current) : 0.25 } : undefined;
      if (!current) return { memoryBytes: 0, error };
      const [noise, noiseBeforeBlur] = [0.16, 0.8].map((first) => ({ visibility: first / Math.sqrt(current.samples) }));
      return { memoryBytes: 0, noise, noiseBeforeBlur, error, errorParts: error && splitError(error, noise) };
    },
  };
}
