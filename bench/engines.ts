// npm run bench:engines: each adapter beside its engine's own SSAO. docs/babylon.md gives the method.
import type { EngineRun } from './engines/page.ts';
import { benchCommand, parseSize, runBench } from './support/command.ts';
import { errorText, msText, runText, section, timeText, verdict } from './support/markdown.ts';

function report(run: EngineRun): { md: string } {
  const sections = run.engines.map(({ name, rows }) => {
    const added = (index: number): number => (rows[index].time?.median ?? NaN) - (rows[0].time?.median ?? NaN);
    const own = [...rows.keys()].filter((index) => rows[index].settings);
    // More samples for no real gain would flatter our time, so the fewest within 2% of the least error count as best.
    const least = Math.min(...own.map((index) => rows[index].error));
    const best = own.find((index) => rows[index].error <= 1.02 * least)!;
    const ours = rows.findIndex((row) => row.name === 'presets.balanced');
    const targets = [`less error, ${verdict(rows[ours].error < least)}`];
    if (run.rounds) targets.push(`no more time, ${verdict(added(ours) <= added(best))}`);
    return section(
      name,
      ['Effect', 'Error', 'Frame, ms', 'Added, ms', "Added ÷ the best row's of the engine", 'Settings found'],
      rows.map((row, index) => [
        row.name,
        errorText(row.error),
        timeText(row.time),
        ...(run.rounds && index ? [msText(added(index)), (added(index) / added(best)).toFixed(2)] : ['–', '–']),
        Object.entries(row.settings ?? {})
          .map((entry) => entry.join(' '))
          .join(', '),
      ]),
      `\`balanced\` against "${rows[best].name}": ${targets.join('; ')}.`,
    );
  });
  return {
    md: `Errors are on ${run.view} at ${run.size.join('x')}. ${runText(run, run.view, run.timedSize)}${sections.join('')}`,
  };
}

const command = benchCommand('engines')
  .option('--timed-size <WxH>', 'time at this size, and not at that of the errors', parseSize)
  .setOptionValue('size', [480, 270])
  .setOptionValue('rays', 128);
await runBench<EngineRun>(command, 'engines', 'bench/engines/page.ts', report);
