import { createPassTimer } from '../index.ts';
import { detectTimer, isPlausible, roundingFlag, wallClockNote, type FrameReading } from '../profile/statistics.ts';
import { withCase } from './drawCase.ts';
import type { Verdict } from './report.ts';

const frames = 5;
/** For a card so fast that one view takes less than a step of Chrome's rounded timestamps. */
const manyViews = 32;

/** Times a few frames, and holds the timestamps against the wall clock. */
export async function checkTimestamps(device: GPUDevice): Promise<Verdict> {
  const timer = createPassTimer(device);
  if (!timer.supported) return { status: 'note', detail: wallClockNote(false) };
  const readings: FrameReading[] = [];
  await withCase(
    device,
    { name: '', settings: { blurKernel: 'auto' }, camera: 'perspective' },
    async (effect, inputs) => {
      for (let frame = 0, views = 1; frame < frames; frame++) {
        const encoder = device.createCommandEncoder({ label: 'check' });
        for (let view = 0; view < views; view++) effect.encode(encoder, { ...inputs, timer });
        timer.resolve(encoder);
        const start = performance.now();
        device.queue.submit([encoder.finish()]);
        const timing = await timer.read();
        if (timing && timing.frameMs < 0.2) views = manyViews;
        if (timing && isPlausible(timing, performance.now() - start)) readings.push({ ...timing, cpuMs: 0 });
      }
    },
  ).finally(timer.destroy);

  if (2 * readings.length < frames) return { status: 'FAIL', detail: wallClockNote(true) };
  const usable = `usable in ${readings.length} of ${frames} frames`;
  return detectTimer(readings) === 'rounded'
    ? { status: 'note', detail: `${usable}, but rounded; ${roundingFlag} stops that` }
    : { status: 'ok', detail: usable };
}
