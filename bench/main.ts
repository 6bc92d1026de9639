// npm run bench: error and time beside the peers. docs/performance.md gives the method.
import { plotComparison } from './comparison/plot.ts';
import { reportComparison } from './comparison/report.ts';
import type { Comparison } from './comparison/types.ts';
import { benchCommand, parseSize, runBench } from './support/command.ts';

const command = benchCommand('bench')
  .option('--timed-size <WxH>', 'resample the timed case, so that a fast GPU has enough to do', parseSize)
  .option('--no-scaling', 'skip the checks of time against pixel count and radius');

await runBench<Comparison>(command, 'comparison', 'bench/comparison/page.ts', (result) => ({
  md: reportComparison(result),
  svg: plotComparison(result),
}));
