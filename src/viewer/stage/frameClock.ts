import type { PassTimer } from '../../index.ts';
import { createTimerWithReadBacks, waitLatency } from '../../internal.ts';
import { isPlausible, type FrameReading } from '../../profile/statistics.ts';

/** Times the frames of one device, and limits how many are under way. */
export interface FrameClock {
  timer: PassTimer;
  /** Resolves when another frame may be submitted. */
  vacancy(): Promise<void>;
  /** Call it right after each frame's submit. */
  submitted(cpuMs: number): Promise<FrameReading>;
}

/** A frame of a 144 Hz screen. */
const shortestFrameMs = 7;

/**
 * A second frame keeps a graphics card busy; on a software adapter it would only delay the answer to input.
 * Frames that have ended, but that the browser has yet to report, come on top of those.
 */
function framesInFlight(software: boolean, latencyMs: number, frameMs: number): number {
  return (software ? 1 : 2) + Math.ceil(latencyMs / Math.max(frameMs, shortestFrameMs));
}

export async function createFrameClock(device: GPUDevice, software: boolean): Promise<FrameClock> {
  const latencyMs = await waitLatency(device);
  // With a read-back for every frame in flight, a frame lacks a timing only if its stamps are faulty.
  const timer = createTimerWithReadBacks(device, framesInFlight(software, latencyMs, 0) + 1);
  const inFlight: Promise<unknown>[] = [];
  let lastFinish = 0;
  // For frames without timestamps. The delay blurs the wall clock too much to go by.
  const guessedFrameMs = software ? 100 : 16;
  let lastFrameMs = guessedFrameMs;

  async function read(cpuMs: number): Promise<FrameReading> {
    const submitted = performance.now();
    const [timing] = await Promise.all([timer.read(), device.queue.onSubmittedWorkDone().catch(() => undefined)]);
    const now = performance.now();
    const wallMs = Math.max(0, now - Math.max(submitted + latencyMs, lastFinish));
    const times = timing && isPlausible(timing, now - submitted) ? timing : { passes: {}, frameMs: wallMs };
    lastFinish = now;
    lastFrameMs = times === timing ? timing.frameMs : guessedFrameMs;
    return { ...times, cpuMs, wallMs };
  }

  return {
    timer,
    async vacancy() {
      while (inFlight.length >= framesInFlight(software, latencyMs, lastFrameMs)) await inFlight.shift();
    },
    submitted(cpuMs) {
      const reading = read(cpuMs);
      inFlight.push(reading);
      return reading;
    },
  };
}
