import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { listVariables } from '../fit/flags.ts';
import { figureNames } from '../measures/figures.ts';
import { parts, type PartName } from '../parts.ts';
import { userPath } from './caseFolder.ts';
import type { Crop, Options, Size } from './selection.ts';

export interface Flags extends Partial<Options> {
  parts: PartName[];
  folders: string[];
  add?: boolean;
  scaling: boolean;
}

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}.`);
  };
}

function parseSize(text: string): Size {
  if (!/^[1-9]\d{0,3}x[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError('Give a size such as 640x360.');
  return text.split('x').map(Number) as Size;
}

function parseCrop(text: string, earlier: Crop[]): Crop[] {
  const [, view, left, top, size = '400x300'] = /^(.+):(\d+),(\d+)(?:,(.+))?$/.exec(text) ?? [];
  if (!view) throw new InvalidArgumentError('Give a case and a top left corner, such as atrium:800,400.');
  return [...earlier, { view, corner: [Number(left), Number(top)], size: parseSize(size) }];
}

export function readFlags(usualParts: PartName[]): Flags {
  const usualCounter = resolve(import.meta.dirname, '../../../shared/radeon/count.mjs');
  const command = new Command('npx tsx bench/main.ts')
    .description('Without a folder, it runs on the built-in scenes. docs/benchmark.md describes the parts.')
    .argument('[paths...]', 'parts, and folders of ray-traced cases; for loading, a .gltf with side files')
    .addOption(new Option('--parts <names...>', 'run these parts').choices(Object.keys(parts)).default(usualParts))
    .option('--only <names...>', 'keep these rows, by name or part of a name', [])
    .option('--cases <names...>', 'keep these cases', [])
    .option('--builtin', 'take the built-in scenes as well as the folders')
    .option('--size <WxH>', 'size of the views that the benchmark traces itself (default: 640x360)', parseSize)
    .option('--rays <count>', 'rays a pixel of our own reference (default: 256)', wholeNumber(1))
    .option(
      '--stride <count>',
      'options, traced, engines, reference: trace one block of pixels in so many',
      wholeNumber(1),
    )
    .option('--stored-truth', "options: trace nothing, and measure visibility against the cases' own truth")
    .option('--crops <case:x,y[,WxH]...>', 'crops: where to cut; by default the middle of one case', parseCrop, [])
    .option('--rounds <count>', 'timing rounds; 0 measures error alone (default: 5)', wholeNumber(0))
    .option('--timed-case <name>', 'the case to time on; by default sponza-nave, or else the first')
    .option('--timed-size <WxH>', 'time at this size (default: three times --size, or 1920x1080)', parseSize)
    .option('--out <folder>', 'where results and traced references go; by default bench/out')
    .option('--add', 'keep what earlier runs left in the output folder, and report on all of it')
    .option('--baseline <file>', "another build's dist/library/index.js, to run beside this one", userPath)
    .option('--counter <file>', 'counts: the Radeon instruction counter', userPath, usualCounter)
    .option('--no-scaling', 'leave out the scaling part')
    .option('--no-antialias', 'three: draw without the multisampling that the example has')
    .option('--list', 'fit: show what can be varied')
    .option('--vary <names...>', 'fit: constants and numeric settings; by default a few settings of each row', [])
    .option('--set <name=value...>', 'fit: values to start from, or to try without --vary', [])
    .option('--fit-on <names...>', 'fit: the cases to fit to; by default those of bench/fittedScenes.ts, or all', [])
    .addOption(new Option('--minimise <figures...>', 'fit: what to lower').choices(figureNames).default(['visibility']))
    .option('--halvings <count>', 'fit: further rounds, each with half the step', wholeNumber(0), 1)
    .on('option:list', listVariables)
    .parse();
  const model = command.args.find((path) => /\.gltf$/i.test(path));
  const named = command.args.filter((word) => Object.hasOwn(parts, word) && !existsSync(userPath(word)));
  const folders = command.args.filter((path) => path !== model && !named.includes(path));
  if (named.length) command.setOptionValue('parts', named);
  return { ...command.opts<Flags>(), folders, model: model && userPath(model) };
}

/** A flag counts above the part's own default. */
export function optionsFor(flags: Flags, defaults: Partial<Options> = {}, urls: string[], out: string): Options {
  const timedSize: Size = flags.size ? [3 * flags.size[0], 3 * flags.size[1]] : [1920, 1080];
  return { size: [640, 360], rays: 256, stride: 1, rounds: 5, timedSize, ...defaults, ...flags, urls, out } as Options;
}

export function baselineFolder({ baseline }: Flags): Record<string, string> {
  if (!baseline) return {};
  if (!statSync(baseline, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no file ${baseline}.`);
  return { '/baseline': dirname(baseline) };
}
