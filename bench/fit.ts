// npm run bench:fit: the settings and shader constants with the least error on some scenes, checked on the others.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Option } from 'commander';
import { figureNames, figureTitles } from './figures.ts';
import { listConstants } from './fit/constants.ts';
import type { Fit } from './fit/page.ts';
import { numericSettings, planFit, type FitChoices } from './fit/plan.ts';
import { casesCommand, parseSize, runBench, wholeNumber } from './support/command.ts';
import { adapterText, section } from './support/markdown.ts';

const constants = listConstants(readFileSync(resolve(import.meta.dirname, '../wgsl/occlusion/fitted.wesl'), 'utf8'));

function list(): never {
  const settings = Object.entries(numericSettings).map(([name, { min, max, help }]) => [
    name,
    `${min} to ${max}`,
    help,
  ]);
  const shader = constants.map(({ name, value, meaning }) => [name, value, meaning]);
  console.log(section('Constants of wgsl/occlusion/fitted.wesl', ['', 'Value', 'Meaning'], shader));
  console.log(
    section('Numeric settings', ['', 'Range', 'Meaning'], settings, "`radius` is a multiple of each case's."),
  );
  process.exit();
}

function report(result: Fit): string {
  const values = Object.entries(result.fitted).map(([key, value]) => [key, result.current[key], value]);
  const groups = result.groups.map(({ name, cases, rows }) =>
    section(
      name,
      ['', ...Object.values(figureTitles)],
      rows.map(({ name, before, after }) => [
        name,
        ...figureNames.map((figure) =>
          figure in before ? `${before[figure]?.toFixed(4)} → ${after[figure]?.toFixed(4)}` : '',
        ),
      ]),
      `Means of ${cases.join(', ')}, now and fitted. ${adapterText(result)}.`,
    ),
  );
  const unchecked = groups.length < 2 ? 'Every case was fitted to, so nothing checks the fit: see --fit-on.\n' : '';
  return [section('Values', ['', 'Now', 'Fitted'], values), ...groups, unchecked].join('');
}

const command = casesCommand('fit')
  .description('Without a folder, it fits to the built-in scenes. It changes no file of the library.')
  .option('--list', 'show what can be varied')
  .option('--only <names...>', 'keep these methods or presets', [])
  .option('--vary <names...>', 'constants and numeric settings to fit; by default a few settings of each row', [])
  .option('--set <name=value...>', 'values to start from, or to try without --vary', [])
  .option('--fit-on <names...>', 'the cases to fit to; by default those of bench/fittedScenes.ts, or else all', [])
  .addOption(new Option('--minimise <figures...>', 'the figures to lower').choices(figureNames).default(['visibility']))
  .option('--halvings <count>', 'further rounds, each with half the step', wholeNumber(0), 1)
  .option('--size <WxH>', 'size of the built-in scenes', parseSize, [640, 360])
  .on('option:list', list)
  .action((_, choices: FitChoices & { minimise: string[] }) => {
    const bleed = choices.minimise.some((figure) => figure.startsWith('bounce'));
    try {
      command.setOptionValue('plan', planFit(constants, { ...choices, bleed }));
    } catch (error) {
      command.error((error as Error).message);
    }
  });

await runBench<Fit>(command, 'fit', 'bench/fit/page.ts', (result) => ({ md: report(result) }));
