// Time, how it grows, and the costs that are the same on every device.
import * as library from '../../src/index.ts';
import { resizeCase, type GBufferCase } from '../gBuffer.ts';
import { countReads } from '../reads.ts';
import { timeInterleaved, type Time } from '../timing.ts';
import { settingsIn, type RowPlan } from './rows.ts';
import { scalingCheck } from './targets.ts';
import type { Contender, Cost, Run, Scaling } from './types.ts';

/** Undefined for a contender that cannot take its G-buffer. */
async function timeAll(entries: [Contender, GBufferCase][], rounds: number): Promise<(Time | undefined)[]> {
  const runs: (Run | undefined)[] = [];
  for (const [contender, gBuffer] of entries) runs.push(await contender.start(gBuffer));
  const started = runs.filter((run) => run !== undefined);
  const times = await timeInterleaved(started, rounds);
  for (const run of started) run.destroy();
  return runs.map((run) => run && times[started.indexOf(run)]);
}

export async function measureTimes(
  rows: Contender[],
  gBuffer: GBufferCase,
  rounds: number,
): Promise<Record<string, Time>> {
  const times = await timeAll(
    rows.map((row) => [row, gBuffer]),
    rounds,
  );
  return Object.fromEntries(times.flatMap((time, row) => (time ? [[rows[row].name, time]] : [])));
}

export async function measureScaling(
  device: GPUDevice,
  rows: Contender[],
  source: GBufferCase,
  rounds: number,
): Promise<Scaling[]> {
  console.log('Measuring how time grows with size and radius');
  const small = resizeCase(device, source, ...scalingCheck.small);
  const large = resizeCase(device, source, ...scalingCheck.large);
  const variants = [small, large, { ...small, radius: scalingCheck.radii * small.radius }];
  const entries = rows.flatMap((row) => variants.map((variant): [Contender, GBufferCase] => [row, variant]));
  const times = (await timeAll(entries, rounds)).filter((time) => time !== undefined);
  return rows.map(({ name }, row) => ({
    name,
    small: times[3 * row],
    large: times[3 * row + 1],
    wide: times[3 * row + 2],
  }));
}

/** With the workgroup blur, which graphics cards run. */
export async function countCost(
  device: GPUDevice,
  { name, settings }: RowPlan,
  { inputs, radius }: GBufferCase,
): Promise<Cost> {
  let [passes, bytes] = [0, 0];
  const reads = await countReads(device, async (counting) => {
    const occlusion = await library.createOcclusion(counting, {
      ...settingsIn(library, settings),
      blurKernel: 'workgroup',
      radius,
    });
    const encoder = counting.createCommandEncoder({ label: name });
    occlusion.encode(encoder, { ...inputs, timer: { pass: () => void passes++ } });
    device.queue.submit([encoder.finish()]);
    bytes = occlusion.memoryBytes;
    occlusion.destroy();
  });
  const pixels = inputs.depth.width * inputs.depth.height;
  return { name, passes, reads: reads / pixels, bytes: bytes / pixels };
}
