// npm run bench:loading -- PATH/Sponza.gltf [--rounds N]
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { Command } from 'commander';
import type { Load, Measurement } from './loading/measure.ts';
import { runInChrome } from './support/runInChrome.ts';

const program = new Command('npm run bench:loading --')
  .description("Times a model's first frame beside three.js, and its geometry once and ten times over.")
  .argument('<path>', 'a .gltf with side files, such as Sponza')
  .option('--rounds <count>', 'runs of each row, each in a fresh browser', Number, 5)
  .parse();
const path = resolve(process.env.INIT_CWD ?? '.', program.args[0]);
const { rounds } = program.opts<{ rounds: number }>();
if (!existsSync(path) || !/\.gltf$/i.test(path)) program.error(`"${path}" is not a .gltf file.`, { exitCode: 2 });
if (!Number.isInteger(rounds) || rounds < 1) program.error('--rounds is a whole number from 1.', { exitCode: 2 });

const url = `/model/${encodeURIComponent(basename(path))}`;
const loads: Record<string, Load> = {
  'webgpu-ssao': { url, engine: 'ours' },
  'three.js GLTFLoader': { url, engine: 'three' },
  'geometry x1': { url, engine: 'ours', copies: 1 },
  'geometry x10': { url, engine: 'ours', copies: 10 },
};
const names = Object.keys(loads);
const runs = names.map((): Measurement[] => []);
for (let round = 1; round <= rounds; round++) {
  for (const [row, name] of names.entries()) {
    console.error(`round ${round} of ${rounds}: ${name}`);
    runs[row].push(await runInChrome('bench/loading/measure.ts', loads[name], { '/model': dirname(path) }));
  }
}

const columns = {
  triangles: 'Triangles',
  loadMs: 'Loaded, ms',
  firstFrameMs: 'First frame, ms',
  longestStallMs: 'Longest stall, ms',
  heapMegabytes: 'Peak heap, MB',
  bufferMegabytes: 'GPU buffers, MB',
};
type Column = keyof typeof columns;
const keys = Object.keys(columns) as Column[];

function median(row: number, key: Column): number {
  const sorted = runs[row].map((run) => run[key]).sort((a, b) => a - b);
  return (sorted[(rounds - 1) >> 1] + sorted[rounds >> 1]) / 2;
}

const ratios = (row: number, base: number): string[] =>
  keys.map((key) => (median(row, key) / median(base, key)).toFixed(2));
const table = [
  ['', ...Object.values(columns)],
  ['---', ...keys.map(() => '--:')],
  ...names.map((name, row) => [name, ...keys.map((key) => Math.round(median(row, key)).toLocaleString('en-US'))]),
  ['webgpu-ssao / three.js', ...ratios(0, 1)],
  ['x10 / x1', ...ratios(3, 2)],
];
console.log(`${basename(path)} on ${runs[0][0].adapter}; median of ${rounds} interleaved cold runs\n`);
console.log(table.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
