import { createOcclusion, createPassTimer, type FrameTiming, type OcclusionSettings } from '../../src/index.ts';
import { measureErrors, type Truth } from '../../src/reference/errorMeasures.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import type { ErrorFigures } from '../../src/reference/types.ts';
import type { Stage } from '../stage.ts';
import { median, timeInterleaved, type Time } from '../timing.ts';
import { stillFrames } from './rows.ts';

export interface FrameTime {
  /** The whole frame, the renderer's passes included. */
  ms: Time;
  /** Median ms by name; empty without timestamp queries. */
  passes: Record<string, number>;
}

/** The error of `settings` in our renderer; with `temporal`, after the still frames. */
export async function measureOnStage(
  device: GPUDevice,
  stage: Stage,
  truth: Truth,
  settings: Partial<OcclusionSettings>,
): Promise<ErrorFigures> {
  const effect = await createOcclusion(device, { radius: stage.radius, ...settings });
  const frame = stage.draw(effect, { cut: true });
  let [outputs] = frame.outputs;
  // Nothing moves, so the G-buffer need not be drawn again.
  for (let count = 1; settings.temporal && count < stillFrames; count++) outputs = stage.applyAlone(effect, frame);
  const errors = measureErrors(outputs && (await readOutputs(device, outputs, frame.margin)), truth);
  effect.destroy();
  return errors;
}

export async function timeFrames(
  device: GPUDevice,
  stage: Stage,
  settings: Partial<OcclusionSettings>[],
  rounds: number,
): Promise<FrameTime[]> {
  const timer = createPassTimer(device);
  const effects = await Promise.all(settings.map((each) => createOcclusion(device, { ...each, radius: stage.radius })));
  const timings = effects.map((): FrameTiming[] => []);
  const runs = effects.map((effect, index) => {
    let readings: Promise<FrameTiming | undefined>[] = [];
    return {
      draw() {
        stage.draw(effect, { timer });
        readings.push(timer.read());
      },
      async finish() {
        const [read] = await Promise.all([Promise.all(readings), device.queue.onSubmittedWorkDone()]);
        timings[index].push(...read.filter((timing) => timing !== undefined));
        readings = [];
      },
    };
  });
  const times = await timeInterleaved(runs, rounds, { rewarm: true });
  for (const resource of [timer, ...effects]) resource.destroy();
  return times.map((ms, index) => {
    const names = Object.keys(timings[index].at(-1)?.passes ?? {});
    const typical = (name: string): number => median(timings[index].map(({ passes }) => passes[name] ?? 0));
    return { ms, passes: Object.fromEntries(names.map((name) => [name, typical(name)])) };
  });
}
