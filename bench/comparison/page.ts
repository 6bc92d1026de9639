import { createOcclusion, type OcclusionSettings } from '../../src/index.ts';
import { meanErrors, measureErrors } from '../../src/reference/errorMeasures.ts';
import { loadCase, resizeCase, type Case, type GBufferCase } from '../cases.ts';
import { readsPerPixel } from '../reads.ts';
import { renderCase } from '../renderedCases.ts';
import { withBenchDevice } from '../support/benchDevice.ts';
import { keepNamed, pickTimed, type Selection } from '../support/selection.ts';
import { timeInterleaved, type Time } from '../timing.ts';
import { listViews } from '../views.ts';
import { allContenders, mainSettings } from './contenders.ts';
import { scalingCheck } from './targets.ts';
import type { Comparison, Contender, Cost, Row, Run, Scaling } from './types.ts';

interface Options extends Selection {
  timedSize?: [number, number];
  scaling: boolean;
}

async function measureRow(contender: Contender, cases: Case[]): Promise<Omit<Row, 'ms'>> {
  console.log(`Measuring ${contender.name}`);
  const errors = [];
  for (const each of cases) {
    const run = await contender.start(each);
    errors.push(run ? measureErrors(await run.read(), each.truth) : null);
    run?.destroy();
  }
  return {
    name: contender.name,
    isOurs: !!contender.settings,
    errors,
    mean: meanErrors(errors.flatMap((each) => each ?? [])),
  };
}

/** Null for a contender that cannot take its G-buffer. */
async function timeAll(entries: [Contender, GBufferCase][], rounds: number): Promise<(Time | null)[]> {
  const runs: (Run | undefined)[] = [];
  for (const [contender, gBuffer] of entries) runs.push(rounds ? await contender.start(gBuffer) : undefined);
  const started = runs.filter((run) => run !== undefined);
  const times = await timeInterleaved(started, rounds);
  for (const run of started) run.destroy();
  return runs.map((run) => (run ? times[started.indexOf(run)] : null));
}

async function countCost(
  device: GPUDevice,
  name: string,
  settings: Partial<OcclusionSettings>,
  { inputs, radius }: GBufferCase,
): Promise<Cost> {
  const occlusion = await createOcclusion(device, { ...settings, radius });
  let passes = 0;
  occlusion.encode(device.createCommandEncoder({ label: name }), { ...inputs, timer: { pass: () => void passes++ } });
  const bytes = occlusion.memoryBytes / (inputs.depth.width * inputs.depth.height);
  const reads = readsPerPixel(occlusion.settings);
  occlusion.destroy();
  return { name, passes, reads, bytes };
}

async function measureScaling(device: GPUDevice, rows: Contender[], source: Case, rounds: number): Promise<Scaling[]> {
  console.log('Measuring how time grows with size and radius');
  const small = resizeCase(device, source, ...scalingCheck.small);
  const large = resizeCase(device, source, ...scalingCheck.large);
  const variants = [small, large, { ...small, radius: scalingCheck.radii * small.radius }];
  const entries = rows.flatMap((row) => variants.map((variant): [Contender, GBufferCase] => [row, variant]));
  const times = (await timeAll(entries, rounds)).filter((time) => time !== null);
  return rows.map(({ name }, row) => ({
    name,
    small: times[3 * row],
    large: times[3 * row + 1],
    wide: times[3 * row + 2],
  }));
}

export default function compare(options: Options): Promise<Comparison> {
  const { rounds, timedSize } = options;
  return withBenchDevice(rounds, async (device) => {
    const contenders = keepNamed(allContenders(device), options.only);
    const views = listViews(options);
    const timedIndex = views.indexOf(pickTimed(views, options));
    const cases: Case[] = [];
    for (const view of views)
      cases.push(await (view.url ? loadCase(device, view.url) : renderCase(device, view, options)));
    const timed = timedSize ? resizeCase(device, cases[timedIndex], ...timedSize) : cases[timedIndex];

    const rows = [];
    for (const contender of contenders) rows.push(await measureRow(contender, cases));
    const times = await timeAll(
      contenders.map((contender) => [contender, timed]),
      rounds,
    );
    const main = contenders.filter(({ name }) => name in mainSettings);
    return {
      cases: cases.map(({ name }) => name),
      timedCase: timed.name,
      timedSize: [timed.description.width, timed.description.height] as [number, number],
      unoccluded: cases.map(({ truth }) => measureErrors(undefined, truth)),
      rows: rows.map((row, index) => ({ ...row, ms: times[index] })),
      costs: await Promise.all(main.map(({ name }) => countCost(device, name, mainSettings[name], timed))),
      scaling:
        options.scaling && rounds && main.length ? await measureScaling(device, main, cases[timedIndex], rounds) : [],
    };
  });
}
