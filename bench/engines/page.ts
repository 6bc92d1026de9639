import { presets } from '../../src/index.ts';
import { measureErrors, type Truth } from '../../src/reference/errorMeasures.ts';
import { openStage } from '../stage.ts';
import { withBenchDevice, type RunFacts } from '../support/benchDevice.ts';
import { keepNamed, pickTimed, type Selection } from '../support/selection.ts';
import { timeInterleaved, type Time } from '../timing.ts';
import { listViews } from '../views.ts';
import { peers, type Peer, type Values } from './ownSsao.ts';
import { whiteWorld, withoutTextures } from './whiteWorld.ts';
import { drawAndRead, type EngineDriver, type Show, type World } from './world.ts';

interface Row {
  name: string;
  error: number;
  /** Of the whole frame. */
  time: Time | null;
  /** Only for the engine's own effect. */
  settings?: Values;
}

export interface EngineRun extends RunFacts {
  view: string;
  size: [number, number];
  timedSize: [number, number];
  /** The first row of each is the frame without any effect. */
  engines: { name: string; rows: Row[] }[];
}

interface Task {
  world: World;
  truth: Truth;
  radius: number;
  timedSize: [number, number];
}

/** Tries each setting's values in turn, keeping what lowers the error, until a round changes nothing. */
async function search(
  choices: Record<string, number[]>,
  errorOf: (values: Values) => Promise<number>,
): Promise<Values> {
  let best = Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, values[0]]));
  const tried = new Set<string>();
  let least = Infinity;
  for (let before = -1; before !== tried.size;) {
    before = tried.size;
    for (const [name, values] of Object.entries(choices)) {
      for (const value of values) {
        const trial = { ...best, [name]: value };
        if (tried.has(JSON.stringify(trial))) continue;
        tried.add(JSON.stringify(trial));
        const error = await errorOf(trial);
        if (error < least) [best, least] = [trial, error];
      }
    }
  }
  return best;
}

async function compare(
  peer: Peer,
  { world, truth, radius, timedSize }: Task,
  { size, rounds }: Selection,
): Promise<Row[]> {
  // An engine for each row, so that rows can be timed in turn without switching anything.
  const opened: { engine: EngineDriver; show: Show }[] = [];
  const faults: string[] = [];
  async function open(): Promise<(typeof opened)[number]> {
    const engine = await peer.open();
    engine.device.addEventListener('uncapturederror', ({ error }) => faults.push(error.message));
    engine.resize(...size);
    opened.push({ engine, show: engine.show(world) });
    return opened.at(-1)!;
  }
  async function read({ engine, show }: (typeof opened)[number]): Promise<Float32Array> {
    await show.ready();
    return drawAndRead(engine, show);
  }
  const plain = await read(await open());
  /** `exponents` are readings of the picture's dimming as visibility; the kindest counts. */
  function errorOf(pixels: Float32Array, exponents = [1]): number {
    const read = (exponent: number): Float32Array =>
      pixels.map((value, at) => (plain[at] ? value / plain[at] : 1) ** exponent);
    return Math.min(...exponents.map((exponent) => measureErrors({ visibility: read(exponent) }, truth).visibility));
  }
  const rows: Row[] = [{ name: 'None', error: errorOf(plain), time: null }];

  async function openOwn(samples: number): Promise<(values: Values) => Promise<number>> {
    const row = await open();
    const set = peer.enable(row.show);
    return async (values) => {
      set({ ...values, samples });
      // Babylon.js multiplies a gamma-space picture unless the application has an HDR pipeline.
      return errorOf(await read(row), [1, 1 / 2.2]);
    };
  }
  const measures = [];
  for (const samples of peer.sampleCounts) measures.push(await openOwn(samples));
  console.log(`Seeking the best settings of ${peer.effect}`);
  // The search runs at the middle sample count, and the others take its result.
  const settings = await search(peer.choices(radius), measures[1]);
  for (const [index, samples] of peer.sampleCounts.entries()) {
    rows.push({
      name: `${peer.effect}, ${samples} samples`,
      error: await measures[index](settings),
      time: null,
      settings,
    });
  }
  for (const preset of ['fast', 'balanced', 'quality'] as const) {
    const row = await open();
    await row.show.attach({ ...presets[preset], radius });
    rows.push({ name: `presets.${preset}`, error: errorOf(await read(row)), time: null });
  }

  for (const { engine } of opened) engine.resize(...timedSize);
  const runs = opened.map(({ engine, show }) => ({
    draw: show.draw,
    finish: () => engine.device.queue.onSubmittedWorkDone(),
  }));
  const times = rounds ? await timeInterleaved(runs, rounds) : [];
  for (const { engine } of opened) engine.destroy();
  if (faults.length) throw new Error(faults[0]);
  return rows.map((row, index) => ({ ...row, time: times[index] ?? null }));
}

export default (selection: Selection): Promise<EngineRun> =>
  withBenchDevice(selection.rounds, async (device) => {
    const view = pickTimed(listViews(selection), selection);
    const stage = await openStage(device, withoutTextures(view), selection.size);
    const timedSize = selection.timedSize ?? selection.size;
    const task = {
      world: whiteWorld(stage),
      truth: await stage.truth(selection.rays),
      radius: stage.radius,
      timedSize,
    };
    stage.destroy();
    const engines = [];
    for (const { name, peer } of keepNamed(
      peers.map((each) => ({ name: each.engine, peer: each })),
      selection.only,
    )) {
      engines.push({ name, rows: await compare(peer, task, selection) });
    }
    return { view: view.name, size: selection.size, timedSize, engines };
  });
