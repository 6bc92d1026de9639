// Runs in Deno. Takes a `DenoJob` as JSON on stdin, and prints `Times` as the last line of stdout.
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { adapterName } from '../../src/gpu/device.ts';
import { settingsIn, type RowPlan } from '../comparison/rows.ts';
import type { Times } from '../comparison/types.ts';
import { startEffectRun, type Library } from '../effectRun.ts';
import { timeInterleaved } from '../timing.ts';
import { unpackGBuffer, type Handover } from './handover.ts';

export interface DenoJob {
  /** `library` is the path of a built index.js. */
  rows: (RowPlan & { library: string })[];
  gBuffer: Handover;
  rounds: number;
}

/** Deno polls for the end of the GPU's work, so its batches are longer than Chrome's. */
const batchMs = 600;

const { rows, gBuffer: packed, rounds } = (await json(process.stdin)) as DenoJob;
const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error('Deno found no WebGPU adapter.');
// Deno 2.9 panics once a device's adapter has been garbage-collected.
Object.assign(globalThis, { adapter });
const device = await adapter.requestDevice({
  requiredFeatures: adapter.features.has('shader-f16') ? ['shader-f16'] : [],
});
device.pushErrorScope('validation');

const gBuffer = await unpackGBuffer(device, packed);
const runs = [];
for (const { library: file, settings } of rows) {
  const library: Library = await import(pathToFileURL(file).href);
  runs.push(await startEffectRun(device, library.createOcclusion, settingsIn(library, settings), gBuffer));
}
const measured = await timeInterleaved(runs, rounds, { batchMs });
const failure = await device.popErrorScope();
if (failure) throw new Error(failure.message);

const times: Times = {
  adapter: adapterName(adapter.info),
  timedCase: gBuffer.name,
  size: [gBuffer.description.width, gBuffer.description.height],
  rounds,
  ms: Object.fromEntries(rows.map(({ name }, row) => [name, measured[row]])),
};
console.log(JSON.stringify(times));
