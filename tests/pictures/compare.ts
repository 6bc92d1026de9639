/** In levels of 255. Rounding differs between processors, and can tip a single sample. */
const tolerance = { level: 4, shareBeyondLevel: 0.005, rms: 1 };
const differenceGain = 8;

/** Pictures are `{ width, height, channels, data }` with 8 bits a channel. `fault` is absent where they agree. */
export function comparePictures(actual, expected) {
  const shape = ({ width, height, channels }) => `${width}×${height}×${channels}`;
  if (shape(actual) !== shape(expected)) return { fault: `it is ${shape(actual)}, not ${shape(expected)}` };
  const { width, height, channels } = actual;
  const gaps = Uint8Array.from(actual.data, (value, index) => Math.abs(value - expected.data[index]));
  const rms = Math.sqrt(gaps.reduce((sum, gap) => sum + gap ** 2, 0) / gaps.length);
  const share = gaps.filter((gap) => gap > tolerance.level).length / gaps.length;
  if (rms <= tolerance.rms && share <= tolerance.shareBeyondLevel) return {};
  return {
    fault: `${(100 * share).toFixed(1)}% of values are off by more than ${tolerance.level} levels; RMS ${rms.toFixed(2)}`,
    difference: { width, height, channels, data: gaps.map((gap) => Math.min(255, differenceGain * gap)) },
  };
}
