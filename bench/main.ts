// npm run bench: error, noise, time and instructions, beside the peers. docs/performance.md gives the method.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import { mergeComparisons } from './comparison/merge.ts';
import { addOutsideParts, usualCounter } from './comparison/outsideParts.ts';
import type { PageResult } from './comparison/page.ts';
import { plotComparison } from './comparison/plot.ts';
import { reportComparison } from './comparison/report.ts';
import { parts, type Comparison, type ComparisonOptions } from './comparison/types.ts';
import { userPath } from './support/caseFolder.ts';
import { benchCommand, parseSize, runBench } from './support/command.ts';

const command = benchCommand('main')
  .addOption(new Option('--parts <names...>', 'run these parts').choices(parts).default(parts, 'all'))
  .option('--add', 'keep what earlier runs left in the output folder, and report on all of it')
  .option('--baseline <file>', "another build's dist/library/index.js, to run beside this one")
  .option('--counter <file>', 'the Radeon instruction counter', usualCounter)
  .option('--timed-size <WxH>', 'resample the timed case, so that a fast GPU has enough to do', parseSize)
  .option('--no-scaling', 'skip the checks of time against pixel count and radius');
const options = (): ComparisonOptions & { counter: string; add?: boolean } => command.opts();

function serve(): Record<string, string> {
  const { baseline } = options();
  if (!baseline) return {};
  const file = userPath(baseline);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no file ${file}.`);
  return { '/baseline': dirname(file) };
}

function complete(page: PageResult, jsonFile: string): Comparison {
  const result = addOutsideParts(page, options());
  if (!options().add || !existsSync(jsonFile)) return result;
  try {
    return mergeComparisons(JSON.parse(readFileSync(jsonFile, 'utf8')), result);
  } catch (error) {
    console.log(reportComparison(result));
    throw new Error(`Nothing was added to ${jsonFile}: ${(error as Error).message}.`, { cause: error });
  }
}

const report = (result: Comparison): { md: string; svg?: string } => ({
  md: reportComparison(result),
  svg: plotComparison(result),
});
await runBench<PageResult>(command, 'comparison', 'bench/comparison/page.ts', report, { serve, complete });
