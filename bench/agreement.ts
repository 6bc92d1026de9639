// npm run bench:reference: our reference against cases that another ray tracer made.
import type { Agreements } from './agreement/page.ts';
import { casesCommand, runBench, wholeNumber } from './support/command.ts';
import { adapterText, errorText, section } from './support/markdown.ts';

const command = casesCommand('agreement').option(
  '--stride <count>',
  'trace one block of pixels in so many',
  wholeNumber(1),
  1,
);

await runBench<Agreements>(command, 'agreement', 'bench/agreement/page.ts', (result) => ({
  md: section(
    'Our reference against the cases',
    ['', 'visibility RMSE', 'mean difference', 'bounce error'],
    result.rows.map(({ name, visibility, bias, bounce }) => [
      name,
      visibility.toFixed(4),
      bias.toFixed(4),
      errorText(bounce),
    ]),
    `${adapterText(result)}. ${result.rays} rays a pixel, on one block of pixels in ${result.stride}.`,
  ),
}));
