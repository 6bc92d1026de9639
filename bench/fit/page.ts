import { createOcclusion, presets, type Occlusion, type OcclusionSettings } from '../../src/index.ts';
import { meanErrors } from '../../src/reference/errorMeasures.ts';
import { measureCase, type Case } from '../cases.ts';
import { openCase } from '../renderedCases.ts';
import { withBenchDevice } from '../support/benchDevice.ts';
import { keepNamed, type Selection } from '../support/selection.ts';
import { listViews } from '../views.ts';

type Free = 'bias' | 'power' | 'intensity' | 'contrast' | 'thickness';
type Values = Partial<Record<Free, number>>;

interface Subject {
  name: string;
  settings: Partial<OcclusionSettings>;
  /** The settings to fit, and the first step of each. They are few, so that the fit holds on other scenes. */
  steps: Values;
}

export interface Fit {
  name: string;
  before: number;
  after: number;
  values: Values;
}

const subjects: Subject[] = [
  { name: 'hemisphere', settings: { method: 'hemisphere' }, steps: { power: 0.2, bias: 0.01 } },
  { name: 'alchemy', settings: {}, steps: { intensity: 0.04, contrast: 0.4, bias: 0.01 } },
  ...Object.entries(presets).map(([name, settings]) => ({ name, settings, steps: { power: 0.06, thickness: 0.08 } })),
];

/** A smaller gain is noise. */
const leastGain = 1e-4;
const halvings = 2;

async function meanError(device: GPUDevice, effect: Occlusion, cases: Case[], values: Values): Promise<number> {
  const errors = [];
  for (const each of cases) {
    await effect.configure({ ...values, radius: each.radius });
    errors.push(await measureCase(device, effect, each));
  }
  return meanErrors(errors).visibility;
}

/** Coordinate descent from today's defaults. */
async function fit(device: GPUDevice, cases: Case[], { name, settings, steps }: Subject): Promise<Fit> {
  console.log(`Fitting ${name}`);
  const effect = await createOcclusion(device, { ...settings, blurKernel: 'auto' });
  const free = Object.keys(steps) as Free[];
  let values: Values = Object.fromEntries(free.map((key) => [key, effect.settings[key]]));
  const before = await meanError(device, effect, cases, values);
  let after = before;

  async function improves(key: Free, step: number): Promise<boolean> {
    const moved = { ...values, [key]: Number((values[key]! + step).toFixed(4)) };
    if (moved[key]! < (key === 'bias' ? 0 : 0.1)) return false;
    const error = await meanError(device, effect, cases, moved);
    if (error > after - leastGain) return false;
    [values, after] = [moved, error];
    return true;
  }

  for (let round = 0; round < halvings; round++) {
    for (const key of free) {
      for (const direction of [1, -1]) while (await improves(key, (direction * steps[key]!) / 2 ** round));
    }
  }
  effect.destroy();
  return { name, before, after, values };
}

export default function fitAll(options: Pick<Selection, 'urls' | 'cases' | 'only' | 'rays'>): Promise<{ fits: Fit[] }> {
  return withBenchDevice(0, async (device) => {
    const chosen = keepNamed(subjects, options.only);
    const cases = [];
    for (const view of listViews(options)) {
      cases.push(await openCase(device, view, { ...options, size: [640, 360] }));
    }
    const fits = [];
    for (const subject of chosen) fits.push(await fit(device, cases, subject));
    return { fits };
  });
}
