// What a fit varies. A constant has one value for all rows; a setting has one in each row that it applies to.
import type { OcclusionSettings } from '../../src/index.ts';
import { presets } from '../../src/occlusion/presets.ts';
import { checkSettings, type ChoiceRow, type NumberRow } from '../../src/occlusion/settingRows.ts';
import { resolveSettings, settingsTable } from '../../src/occlusion/settings.ts';
import { keepNamed } from '../support/selection.ts';
import type { FittedConstant } from './constants.ts';
import type { Values, Variable } from './descend.ts';

export interface FitRow {
  name: string;
  settings: Partial<OcclusionSettings>;
}

export interface FitPlan {
  rows: FitRow[];
  variables: Variable[];
  /** As in the source, and as the descent starts. A key is a constant's name, or "row: setting". */
  current: Values;
  start: Values;
}

export interface FitChoices {
  only: string[];
  vary: string[];
  /** NAME=VALUE. */
  set: string[];
  bleed: boolean;
}

const methods = (settingsTable.method as ChoiceRow<OcclusionSettings>).choices as OcclusionSettings['method'][];

/** `usual` are the settings fitted unless others are named. They are few, so that the fit holds on other scenes. */
const subjects: (FitRow & { usual: string[] })[] = [
  ...methods.map((method) => ({
    name: method,
    settings: { method },
    // `sphere` darkens flat walls by design, which a fit would undo.
    usual: method === 'sphere' ? [] : ['power', 'intensity', 'contrast', 'thickness', 'bias'],
  })),
  ...Object.entries(presets).map(([name, settings]) => ({ name, settings, usual: ['power', 'thickness'] })),
];

export const numericSettings = Object.fromEntries(
  Object.entries(settingsTable).filter(([, { kind }]) => kind === 'number' || kind === 'integer'),
) as Record<string, NumberRow<OcclusionSettings>>;

const firstStep = (value: number, ifZero: number): number => Math.abs(value) / 6 || ifZero;

function parseAssignment(text: string): [name: string, value: number] {
  const [, name, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!name || !Number.isFinite(Number(value))) throw new Error(`"${text}" is not NAME=NUMBER.`);
  return [name, Number(value)];
}

/** `radius` is taken as a multiple of each case's. */
export function planFit(constants: FittedConstant[], { only, vary, set, bleed }: FitChoices): FitPlan {
  const given = new Map(set.map(parseAssignment));
  const named = [...vary, ...given.keys()];
  for (const name of named) {
    if (Object.hasOwn(numericSettings, name) || constants.some((each) => each.name === name)) continue;
    throw new Error(`"${name}" is neither a fitted constant nor a numeric setting; --list shows them.`);
  }
  const plan: FitPlan = { rows: [], variables: [], current: {}, start: {} };
  function add(key: string, name: string, value: number, limits: Omit<Variable, 'key'>, varies: boolean): void {
    if (!varies && !given.has(name)) return;
    [plan.current[key], plan.start[key]] = [value, given.get(name) ?? value];
    if (varies) plan.variables.push({ key, ...limits, step: firstStep(plan.start[key], limits.step) });
  }

  for (const { name, value, isWhole } of constants) {
    // A positive constant may be a divisor, so it stays positive.
    const min = value > 0 ? (isWhole ? 1 : value / 100) : -Number.MAX_VALUE;
    add(name, name, value, { step: 0.05, min, max: Number.MAX_VALUE, isWhole }, vary.includes(name));
  }
  const chosen = only.length ? keepNamed(subjects, only) : subjects.filter(({ usual }) => usual.length);
  for (const { name: row, usual, ...subject } of chosen) {
    const settings = { ...subject.settings, blurKernel: 'auto' as const, bleed };
    const resolved = resolveSettings({ ...settings, radius: 1 });
    plan.rows.push({ name: row, settings });
    for (const [name, { kind, min, max, applies }] of Object.entries(numericSettings)) {
      if (applies?.(resolved) === false) continue;
      if (given.has(name)) checkSettings(settingsTable, { [name]: given.get(name) });
      const limits = { step: kind === 'integer' ? 1 : (max - min) / 50, min, max, isWhole: kind === 'integer' };
      const value = resolved[name as keyof OcclusionSettings] as number;
      add(`${row}: ${name}`, name, value, limits, (named.length ? vary : usual).includes(name));
    }
  }
  const idle = named.find((name) => !Object.keys(plan.start).some((key) => key.split(': ').at(-1) === name));
  if (idle) throw new Error(`"${idle}" has no effect on ${plan.rows.map(({ name }) => name).join(', ')}.`);
  return plan;
}

/** The constants among `values`, and the settings of one row. */
export function valuesFor({ name }: FitRow, values: Values): { constants: Values; settings: Values } {
  const entries = Object.entries(values).map(([key, value]) => [key.split(': '), value] as const);
  return {
    constants: Object.fromEntries(entries.flatMap(([[key, setting], value]) => (setting ? [] : [[key, value]]))),
    settings: Object.fromEntries(
      entries.flatMap(([[row, setting], value]) => (row === name ? [[setting, value]] : [])),
    ),
  };
}
