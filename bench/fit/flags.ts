import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { settingHelp } from '../../src/internal.ts';
import { section } from '../report/tables.ts';
import type { Options } from '../support/selection.ts';
import { listConstants } from './constants.ts';
import { numericSettings, planFit, type FitPlan } from './plan.ts';

const constants = (): ReturnType<typeof listConstants> =>
  listConstants(readFileSync(resolve(import.meta.dirname, '../../wgsl/occlusion/fitted.wesl'), 'utf8'));

export function listVariables(): never {
  const shader = constants().map(({ name, value, meaning }) => [name, value, meaning]);
  const rows = Object.entries(numericSettings).map(([name, { min, max }]) => [
    name,
    `${min} to ${max}`,
    settingHelp[name as keyof typeof settingHelp],
  ]);
  console.log(section('Constants of wgsl/occlusion/fitted.wesl', ['', 'Value', 'Meaning'], shader));
  console.log(section('Numeric settings', ['', 'Range', 'Meaning'], rows, "`radius` is a multiple of each case's."));
  process.exit();
}

export function planFromFlags(options: Options): FitPlan {
  return planFit(constants(), { ...options, bleed: options.minimise.some((figure) => figure.startsWith('bounce')) });
}
