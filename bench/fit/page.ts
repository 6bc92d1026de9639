import { createEffect } from '../../src/occlusion/occlusion.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import type { Case } from '../cases.ts';
import { measureFigures } from '../comparison/measureFigures.ts';
import type { Contender } from '../comparison/types.ts';
import { startEffectRun, type Library } from '../effectRun.ts';
import { figureNames, meanFigures, type Figures } from '../figures.ts';
import { fittedScenes } from '../fittedScenes.ts';
import { mirrorCase, type GBufferCase } from '../gBuffer.ts';
import { openCase } from '../renderedCases.ts';
import { withBenchDevice, type RunFacts } from '../support/benchDevice.ts';
import { keepNamed, type Selection } from '../support/selection.ts';
import { listViews } from '../views.ts';
import { descend, type Values } from './descend.ts';
import { valuesFor, type FitPlan, type FitRow } from './plan.ts';

interface Options extends Pick<Selection, 'urls' | 'builtin' | 'cases' | 'rays' | 'size'> {
  plan: FitPlan;
  fitOn: string[];
  minimise: (keyof Figures)[];
  halvings: number;
}

export interface Fit extends RunFacts {
  current: Values;
  fitted: Values;
  groups: {
    name: string;
    cases: string[];
    rows: { name: string; before: Partial<Figures>; after: Partial<Figures> }[];
  }[];
}

type MirroredCase = Case & { mirrored: GBufferCase };

async function figuresOf(
  device: GPUDevice,
  row: FitRow,
  values: Values,
  cases: MirroredCase[],
  withNoise: boolean,
): Promise<Partial<Figures>> {
  const { constants, settings } = valuesFor(row, values);
  const create: Library['createOcclusion'] = (_, chosen = {}) => createEffect(device, chosen, constants);
  const contender: Contender = {
    name: row.name,
    async start(gBuffer) {
      const radius = gBuffer.radius * (settings.radius ?? 1);
      const run = await startEffectRun(device, create, { ...row.settings, ...settings }, { ...gBuffer, radius });
      return { ...run, read: () => readOutputs(device, run.draw()) };
    },
  };
  const figures = [];
  for (const each of cases) figures.push(await measureFigures(contender, each, withNoise ? each.mirrored : undefined));
  return meanFigures(figures);
}

/** The sum of the chosen figures over the rows, each as a share of its value at the start. */
function costOn(
  device: GPUDevice,
  cases: MirroredCase[],
  { plan, minimise }: Options,
): (values: Values) => Promise<number> {
  const withNoise = minimise.includes('noise') || minimise.includes('bounceNoise');
  const known = new Map<string, Partial<Figures>>();
  async function remembered(row: FitRow, values: Values): Promise<Partial<Figures>> {
    const key = JSON.stringify([row.name, valuesFor(row, values)]);
    if (!known.has(key)) {
      known.set(key, await figuresOf(device, row, values, cases, withNoise));
      const figures = figureNames.flatMap((name) => known.get(key)?.[name]?.toFixed(4) ?? []);
      console.log(
        `${row.name} ${JSON.stringify(Object.assign({}, ...Object.values(valuesFor(row, values))))}: ${figures.join(' ')}`,
      );
    }
    return known.get(key)!;
  }
  return async (values) => {
    let sum = 0;
    for (const row of plan.rows) {
      const [first, now] = [await remembered(row, plan.start), await remembered(row, values)];
      for (const name of minimise) sum += first[name] ? (now[name] ?? Infinity) / first[name] : 0;
    }
    return sum;
  };
}

/** The named cases; else those of the project's fitting scenes; else all. */
function fittingCases(cases: MirroredCase[], fitOn: string[]): MirroredCase[] {
  const usual = cases.filter(({ description }) => fittedScenes.includes(description.scene));
  return fitOn.length || !usual.length ? keepNamed(cases, fitOn) : usual;
}

export default function fit(options: Options): Promise<Fit> {
  const { plan } = options;
  return withBenchDevice(0, async (device) => {
    const cases: MirroredCase[] = [];
    for (const view of listViews(options)) {
      const each = await openCase(device, view, options);
      cases.push({ ...each, mirrored: mirrorCase(device, each) });
    }
    const fitting = fittingCases(cases, options.fitOn);
    const fitted = plan.variables.length
      ? await descend(plan.variables, plan.start, costOn(device, fitting, options), options.halvings + 1)
      : plan.start;
    const sides = {
      'Scenes not fitted to': cases.filter((each) => !fitting.includes(each)),
      'Scenes fitted to': fitting,
    };
    const groups = [];
    for (const [name, members] of Object.entries(sides).filter(([, { length }]) => length)) {
      console.log(`Measuring: ${name}`);
      const rows = [];
      for (const row of plan.rows) {
        const before = await figuresOf(device, row, plan.current, members, true);
        rows.push({ name: row.name, before, after: await figuresOf(device, row, fitted, members, true) });
      }
      groups.push({ name, cases: members.map((each) => each.name), rows });
    }
    return { version: 2, current: plan.current, fitted, groups };
  });
}
