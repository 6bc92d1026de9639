// npm run bench:fit: the default settings with the least error against ray-traced truth.
import type { Fit } from './fit/page.ts';
import { casesCommand, runBench } from './support/command.ts';
import { table } from './support/markdown.ts';

const command = casesCommand('fit')
  .description('Without a folder, it fits to the built-in scenes.')
  .option('--only <names...>', 'keep these methods or presets', []);

await runBench<{ fits: Fit[] }>(command, 'fit', 'bench/fit/page.ts', ({ fits }) => ({
  md: table(
    ['Settings', 'Error now', 'Error fitted', 'Fitted values'],
    fits.map(({ name, before, after, values }) => [name, before.toFixed(4), after.toFixed(4), JSON.stringify(values)]),
  ),
}));
