// npm run bench:three: the whole frame of the three.js example, with createOcclusionPass and with GTAONode.
import { Command } from 'commander';
import { parseSize, runBench, wholeNumber } from './support/command.ts';
import { runText, section, timeText, verdict } from './support/markdown.ts';
import type { FrameTimes } from './three/page.ts';

const command = new Command('npm run bench:three --')
  .option('--size <WxH>', 'size of the canvas', parseSize, [640, 360])
  .option('--rounds <count>', 'timing rounds', wholeNumber(1), 7)
  .option('--no-antialias', 'draw without the multisampling that the example has')
  .option('--out <folder>', 'where the results go; by default bench/out');

await runBench<FrameTimes>(command, 'three', 'bench/three/page.ts', (result) => {
  const { rows } = result;
  const share = (name: keyof typeof rows): number => rows[name].median / rows.GTAONode.median;
  const names = Object.keys(rows) as (keyof typeof rows)[];
  const table = section(
    `The whole frame, ${result.antialias ? 'with' : 'without'} antialias`,
    ['', 'ms', 'against GTAONode'],
    names.map((name) => [name, timeText(rows[name]), `${share(name).toFixed(2)}×`]),
  );
  const target = `balanced costs no more than GTAONode: ${verdict(share('balanced') <= 1)}\n`;
  return { md: runText(result, 'the courtyard', result.size) + table + target };
});
