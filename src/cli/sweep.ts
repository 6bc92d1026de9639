import type { Command } from 'commander';
import { parseSetting } from '../internal.ts';
import { effectTable, type EffectSettings } from '../profile/effectSettings.ts';
import type { ExportName } from '../profile/exports.ts';
import type { SweepAxes } from '../profile/sweepPlan.ts';
import { parseNumber, splitList } from '../viewer/state/request.ts';
import { writeOutputs } from './files.ts';
import { addPictureOptions, checked, settingWarnings, type PictureOptions } from './options.ts';
import { prepareJob } from './prepareJob.ts';
import { runJob } from './runJob.ts';
import { printable, showJobEvent } from './terminal.ts';

interface SweepOptions extends PictureOptions, Partial<Record<ExportName, string>> {
  samples?: SweepAxes['samples'];
  methods?: SweepAxes['method'];
  resolutions?: SweepAxes['resolution'];
  bleed?: SweepAxes['bleed'];
  kernels?: SweepAxes['blurKernel'];
  frames?: number;
}

const exportNames: ExportName[] = ['json', 'csv', 'html', 'trace'];

/** Parses a comma-separated list of one setting's values. */
function listOf(name: keyof EffectSettings): (text: string) => unknown[] {
  const spelt = (word: string): string =>
    name === 'bleed' ? word.replace(/^on$/, 'true').replace(/^off$/, 'false') : word;
  return checked<unknown[]>((text) =>
    splitList(text).map((word) => parseSetting(effectTable, name, spelt(word))[name]),
  );
}

async function sweep(file: string | undefined, options: SweepOptions): Promise<void> {
  const outputs = exportNames.flatMap((name) => (options[name] === undefined ? [] : [{ name, path: options[name] }]));
  const { job, routes } = await prepareJob(
    file,
    options,
    outputs.map(({ path }) => path),
  );
  const { samples, methods: method, resolutions: resolution, bleed, kernels: blurKernel, frames } = options;
  for (const warning of settingWarnings(options, method)) showJobEvent({ warning });
  const texts = await runJob(
    'sweep',
    { ...job, axes: { samples, method, resolution, bleed, blurKernel }, frames },
    routes,
  );
  process.stdout.write(printable(texts.text));
  await writeOutputs(outputs.map(({ name, path }) => [path, texts[name]]));
}

export function addSweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('time every pass with no occlusion and at several sample counts')
    .option('--samples <list>', 'sample counts (default: 8,16,32,64)', listOf('samples'))
    .option('--methods <list>', 'methods to cross them with, as in alchemy,horizon', listOf('method'))
    .option('--resolutions <list>', 'as in full,half,quarter,auto', listOf('resolution'))
    .option('--bleed <list>', 'as in on,off', listOf('bleed'))
    .option('--kernels <list>', 'blur kernels, as in workgroup,direct', listOf('blurKernel'))
    .option(
      '--frames <count>',
      'timed frames a row (default: 120; 5 in software)',
      checked<number>((text) => parseNumber(text, 1, 100000, 'whole number')),
    )
    .option('--json <file>', 'write the result, which the viewer can open')
    .option('--csv <file>', 'write the table')
    .option('--html <file>', 'write a self-contained report')
    .option('--trace <file>', 'write a trace for Perfetto');
  addPictureOptions(command).action(sweep);
}
