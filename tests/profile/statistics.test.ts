import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectTimer, frameStatistics, roundingStepMs, summarize } from '../../src/profile/statistics.ts';

const framesOf = (readings) => readings.map((ms) => ({ passes: { estimate: ms }, frameMs: ms, cpuMs: 0.1 }));

/** What Chrome reports for a pass of `ms` that begins at evenly spread moments. */
function roundedReadings(ms, count) {
  const round = (time) => Number(BigInt(Math.round(time * 1e6)) & ~0xffffn);
  return Array.from({ length: count }, (_, frame) => {
    const begin = 1000 + frame * roundingStepMs * 254.618034;
    return (round(begin + ms) - round(begin)) / 1e6;
  });
}

test('exact readings give the median and percentiles, whatever their order', () => {
  const readings = Array.from({ length: 101 }, (_, index) => (index * 37) % 101);
  expect(summarize(readings, 'exact')).toEqual({ typical: 50, p25: 25, p75: 75, p95: 95 });
});

test('negative and non-finite readings are discarded, and zeros count', () => {
  expect(summarize([-3, NaN, Infinity, 0, 0, 4], 'exact').typical).toBe(0);
  expect(summarize([-1, NaN], 'exact')).toBeUndefined();
  expect(summarize([0, 0, 0], 'rounded')).toEqual({ typical: 0, p25: 0, p75: 0, p95: 0 });
});

test('rounding is told from exact timestamps and from none', () => {
  expect(detectTimer(framesOf(roundedReadings(3.3, 20)))).toBe('rounded');
  expect(detectTimer(framesOf([0, 0, -0.01]))).toBe('rounded');
  expect(detectTimer(framesOf([roundingStepMs, 0.0712]))).toBe('exact');
  expect(detectTimer([{ passes: {}, frameMs: 16, cpuMs: 1 }])).toBe('none');
});

test('a pass that mostly reads zero under rounding still gets its true time', () => {
  const readings = roundedReadings(0.012, 240);
  expect(summarize(readings, 'exact').typical).toBe(0);
  expect(frameStatistics(framesOf(readings)).passes.get('estimate').typical).toBeCloseTo(0.012, 3);
});

test('under rounding any duration is recovered, with a stall and a negative reading among the frames', () => {
  const property = fc.property(fc.double({ min: 0.001, max: 5, noNaN: true }), (ms) => {
    const readings = [...roundedReadings(ms, 240), 1000 * roundingStepMs, -roundingStepMs];
    expect(Math.abs(frameStatistics(framesOf(readings)).frame.typical - ms)).toBeLessThan(0.001);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a pass that seldom runs is not part of the typical frame', () => {
  const frames = framesOf([1, 1, 1, 1]);
  frames[0].passes['shadow map'] = 9;
  expect([...frameStatistics(frames).passes.keys()]).toEqual(['estimate']);
});
