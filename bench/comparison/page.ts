import { measureErrors } from '../../src/reference/errorMeasures.ts';
import type { Library } from '../effectRun.ts';
import { fittedScenes } from '../fittedScenes.ts';
import { destroyCase, mirrorCase, resizeCase } from '../gBuffer.ts';
import { packGBuffer, type Handover } from '../lavapipe/handover.ts';
import { openCase, openGBuffer } from '../renderedCases.ts';
import { adapterName } from '../../src/gpu/device.ts';
import { withBenchDevice } from '../support/benchDevice.ts';
import { pickTimed } from '../support/selection.ts';
import { listViews, type View } from '../views.ts';
import { listContenders, type ContenderLists } from './contenders.ts';
import { countCost, measureScaling, measureTimes } from './measureCosts.ts';
import { measureFigures } from './measureFigures.ts';
import { mainRows } from './rows.ts';
import { comparisonVersion, runsPart, type Comparison, type ComparisonOptions, type ErrorRow } from './types.ts';

/** What the parts outside the browser need from it. */
export interface PageResult extends Comparison {
  /** The names of the rows that `--only` keeps. */
  kept?: string[];
  timedGBuffer?: Handover;
}

async function errorParts(
  device: GPUDevice,
  views: View[],
  contenders: ContenderLists,
  options: ComparisonOptions,
): Promise<Pick<Comparison, 'cases' | 'errors' | 'peers' | 'samples'>> {
  const parts = (['errors', 'peers', 'samples'] as const).filter(
    (part) => runsPart(part, options) && contenders[part].length,
  );
  const rows = parts.map((part) => contenders[part].map(({ name }): ErrorRow => ({ name, figures: {} })));
  const cases = [];
  for (const view of parts.length ? views : []) {
    const { name, folder } = view;
    console.log(`Measuring ${name}`);
    const each = await openCase(device, view, options);
    const mirrored = mirrorCase(device, each);
    for (const [index, part] of parts.entries()) {
      for (const [row, contender] of contenders[part].entries()) {
        rows[index][row].figures[name] = await measureFigures(
          contender,
          each,
          part === 'samples' ? undefined : mirrored,
        );
      }
    }
    [each, mirrored].forEach(destroyCase);
    const isFitted = fittedScenes.includes(each.description.scene);
    cases.push({ name, folder, isFitted, unoccluded: measureErrors(undefined, each.truth).visibility });
  }
  return { cases, ...Object.fromEntries(parts.map((part, index) => [part, rows[index]])) };
}

async function costParts(
  device: GPUDevice,
  view: View,
  contenders: ContenderLists,
  options: ComparisonOptions,
): Promise<Partial<PageResult>> {
  const [times, scaling, counts, lavapipe] = (['times', 'scaling', 'counts', 'lavapipe'] as const).map((part) =>
    runsPart(part, options),
  );
  if (!times && !scaling && !counts && !lavapipe) return {};
  const { rounds, timedSize } = options;
  const source = await openGBuffer(device, view, options);
  const timed = timedSize ? resizeCase(device, source, ...timedSize) : source;
  const kept = contenders.times.map(({ name }) => name);
  const result: Partial<PageResult> = { kept };
  if (times) {
    const size: [number, number] = [timed.description.width, timed.description.height];
    const ms = await measureTimes(contenders.times, timed, rounds);
    result.times = { adapter: adapterName(device.adapterInfo), timedCase: timed.name, size, rounds, ms };
  }
  if (scaling && contenders.scaling.length)
    result.scaling = await measureScaling(device, contenders.scaling, source, rounds);
  if (counts) {
    const rows = mainRows().filter(({ name }) => kept.includes(name));
    result.costs = [];
    for (const row of rows) result.costs.push(await countCost(device, row, timed));
  }
  if (lavapipe) result.timedGBuffer = await packGBuffer(timed);
  return result;
}

export default async function compare(options: ComparisonOptions): Promise<PageResult> {
  const file = options.baseline?.split(/[\\/]/).at(-1);
  const baseline: Library | undefined =
    file && (await import(/* @vite-ignore */ `${location.origin}/baseline/${encodeURIComponent(file)}`));
  if (baseline && !baseline.createOcclusion) throw new Error(`${options.baseline} does not export createOcclusion.`);
  return withBenchDevice(options.rounds, async (device) => {
    const contenders = listContenders(device, options.only, baseline);
    const views = listViews(options);
    const timed = pickTimed(views, options);
    return {
      version: comparisonVersion,
      ...(await errorParts(device, views, contenders, options)),
      ...(await costParts(device, timed, contenders, options)),
    };
  });
}
