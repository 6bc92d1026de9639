import type { ErrorFigures } from '../../src/reference/types.ts';
import { openStage } from '../stage.ts';
import { withBenchDevice, type RunFacts } from '../support/benchDevice.ts';
import { keepNamed, pickTimed, type Selection } from '../support/selection.ts';
import { listViews } from '../views.ts';
import { measureFlicker } from './flicker.ts';
import { measureOnStage, timeFrames, type FrameTime } from './measure.ts';
import { layerRows, type LayerRow } from './rows.ts';

/** The lists are in the order of the cases. */
export interface LayerResult extends LayerRow {
  errors: ErrorFigures[];
  flicker: number[];
  time?: FrameTime;
}

export interface Layers extends RunFacts {
  cases: string[];
  timedCase: string;
  size: [number, number];
  rays: number;
  rows: LayerResult[];
}

export default function measureLayers(selection: Selection): Promise<Layers> {
  const { size, rays, rounds } = selection;
  return withBenchDevice(rounds, async (device) => {
    const rows = keepNamed(layerRows(size[1]), selection.only).map((row): LayerResult => ({
      ...row,
      errors: [],
      flicker: [],
    }));
    const moving = rows.filter(({ hasFlicker }) => hasFlicker);
    const settingsOf = ({ settings }: LayerRow): LayerRow['settings'] => settings;
    const views = listViews(selection);
    const timed = pickTimed(views, selection);
    for (const view of views) {
      const stage = await openStage(device, view, size);
      const truth = await stage.truth(rays);
      for (const row of rows) {
        console.log(`Measuring ${row.name}`);
        const { visibility, bounce } = await measureOnStage(device, stage, truth, row.settings);
        row.errors.push({ visibility, bounce: row.addsLight ? undefined : bounce });
      }
      const flicker = await measureFlicker(device, stage, moving.map(settingsOf));
      moving.forEach((row, index) => row.flicker.push(flicker[index]));
      const times = view === timed && rounds ? await timeFrames(device, stage, rows.map(settingsOf), rounds) : [];
      times.forEach((time, index) => (rows[index].time = time));
      stage.destroy();
    }
    return { cases: views.map(({ name }) => name), timedCase: timed.name, size, rays, rows };
  });
}
