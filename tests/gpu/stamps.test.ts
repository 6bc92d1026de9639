import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timingFromStamps } from '../../src/gpu/passTimer.ts';
import { frameStatistics, isPlausible, roundingStepMs, sum } from '../../src/profile/statistics.ts';

/** The timing of passes a, b, c… from their beginnings and ends in milliseconds. */
function timing(spans, clock?) {
  const stamps = BigUint64Array.from(spans.flat(), (ms) => BigInt(Math.round(ms * 1e6)));
  return timingFromStamps([...'abcdefghij'].slice(0, spans.length), stamps, clock);
}
const spansOf = (text) => text.split(' ').map((span) => span.split('-').map(Number));

test.each([
  ['serial', '1-3 3-6 6.5-7', { a: 2, b: 3, c: 0.5 }, 6],
  ['overlapping', '1-4 2-6 3-5 5.5-7', { a: 3, b: 2, c: 0, d: 1 }, 6],
  ['cumulative', '1-3 1.1-6 1.2-6.5', { a: 2, b: 3, c: 0.5 }, 5.5],
  ['partly backwards', '1-3 9-8 3-4', { a: 2, c: 1 }, 3],
  ['partly unwritten', '0-900 900-902 902-903 903-0 0-0', { b: 2, c: 1, e: 0 }, 3],
])('%s stamps', (_, text, passes, frameMs) => {
  expect(timing(spansOf(text))).toEqual({ passes, frameMs });
});

test.each([
  ['zero', '0-0 0-0 0-0'],
  ['backwards', '9-8 8-6 6-5'],
  ['mostly backwards', '9-8 8-6 6-6'],
])('%s stamps give no timing', (_, text) => {
  expect(timing(spansOf(text))).toBeUndefined();
});

test('passes that share a name are summed', () => {
  const stamps = BigUint64Array.of(1_000_000n, 3_000_000n, 3_000_000n, 4_000_000n);
  expect(timingFromStamps(['a', 'a'], stamps).passes).toEqual({ a: 3 });
});

test('a frame is not charged for the one before, and a clock that was reset starts afresh', () => {
  const clock = { latestEnd: 0n };
  timing(spansOf('101-103 101.1-106'), clock);
  expect(timing(spansOf('102-108 102.1-111'), clock)).toEqual({ passes: { a: 2, b: 3 }, frameMs: 5 });
  expect(timing(spansOf('1-3 3-4'), clock)).toEqual({ passes: { a: 2, b: 1 }, frameMs: 3 });
});

test('however early passes begin, each gets its own work, and they add up to the frame', () => {
  const pass = fc.record({ ms: fc.integer({ min: 1, max: 50 }), lead: fc.integer({ min: 0, max: 200 }) });
  const frames = fc.array(fc.array(pass, { minLength: 1, maxLength: 10 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(frames, (all) => {
    let now = 1000;
    const clock = { latestEnd: BigInt(now * 1e6) };
    for (const frame of all) {
      const spans = frame.map(({ ms, lead }) => [now - lead, (now += ms)]);
      const { passes, frameMs } = timing(spans, clock);
      expect(Object.values(passes)).toEqual(frame.map(({ ms }) => ms));
      expect(sum(Object.values(passes))).toBe(frameMs);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('rounded cumulative stamps still give each pass its time, as a mean', () => {
  const round = (ms) => Math.floor(ms / roundingStepMs) * roundingStepMs;
  const frames = Array.from({ length: 400 }, (_, frame) => {
    const start = 1000 + frame * roundingStepMs * 254.618034;
    return { ...timing([0.3, 0.32].map((end) => [round(start), round(start + end)])), cpuMs: 0 };
  });
  const { timer, passes } = frameStatistics(frames);
  expect(timer).toBe('rounded');
  expect(passes.get('a').typical).toBeCloseTo(0.3, 2);
  expect(passes.get('b').typical).toBeCloseTo(0.02, 2);
});

test('a frame of no length, or far longer than the wait for it, is not believed', () => {
  expect([0, 4, 1e9].map((frameMs) => isPlausible({ frameMs }, 5))).toEqual([false, true, false]);
});

test('statistics use the clock that most frames have, and never mix the two', () => {
  const stamped = { passes: { a: 2 }, frameMs: 2, wallMs: 9, cpuMs: 0 };
  const unstamped = { passes: {}, frameMs: 7, wallMs: 7, cpuMs: 0 };
  expect(frameStatistics([stamped, unstamped, stamped])).toMatchObject({ timer: 'exact', frame: { p95: 2 } });
  expect(frameStatistics([stamped, unstamped, unstamped])).toMatchObject({ timer: 'none', frame: { p25: 7 } });
});
