// npm run bench:layers: what each option beyond one depth buffer gives and costs. docs/performance.md gives the method.
import type { Layers } from './layers/page.ts';
import { reportLayers } from './layers/report.ts';
import { benchCommand, runBench } from './support/command.ts';

await runBench<Layers>(benchCommand('layers'), 'layers', 'bench/layers/page.ts', (result) => ({
  md: reportLayers(result),
}));
