import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { openCaseFolders, userPath } from './caseFolder.ts';
import { runInChrome } from './runInChrome.ts';
import type { Selection } from './selection.ts';

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least}.`);
    return Number(text);
  };
}

export function parseSize(text: string): [number, number] {
  if (!/^[1-9]\d{0,3}x[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError('Give a size such as 640x360.');
  return text.split('x').map(Number) as [number, number];
}

export function casesCommand(name: string): Command {
  return new Command(`npx tsx bench/${name}.ts`)
    .argument('[folders...]', 'folders of ray-traced cases')
    .option('--builtin', 'take the built-in scenes as well as the folders')
    .option('--cases <names...>', 'keep these cases', [])
    .option('--rays <count>', 'rays a pixel of our own reference', wholeNumber(1), 256)
    .option('--out <folder>', 'where the results go; by default bench/out');
}

/** The flags of a `Selection`. */
export function benchCommand(name: string): Command {
  return casesCommand(name)
    .description('Without a folder, it runs on the built-in scenes.')
    .option('--only <names...>', 'keep these rows, by name or part of a name', [])
    .option('--timed-case <name>', 'the case to time on; by default sponza-nave, or else the first')
    .option('--rounds <count>', 'timing rounds; 0 measures error alone', wholeNumber(0), 5)
    .option('--size <WxH>', 'size of the views that the benchmark renders itself', parseSize, [640, 360]);
}

/** What a benchmark needs outside its page. */
export interface Extras<Result> {
  /** More folders to serve, by URL prefix. */
  serve?(): Record<string, string>;
  /** Adds to the page's result, given the JSON file that it is about to replace. */
  complete?(result: Result, jsonFile: string): Result;
}

/** Runs `page` in Chrome, prints its table, and writes NAME.json and the files that `report` gives by extension. */
export async function runBench<Result>(
  command: Command,
  name: string,
  page: string,
  report: (result: Result) => { md: string; svg?: string },
  { serve, complete = (result) => result }: Extras<Result> = {},
): Promise<void> {
  const { out, ...options } = command.parse().opts<Omit<Selection, 'urls'> & { out?: string }>();
  try {
    const { urls, folders } = openCaseFolders(command.args);
    const folder = out ? userPath(out) : resolve(import.meta.dirname, '../out');
    mkdirSync(folder, { recursive: true });
    const measured = await runInChrome<Result>(page, { ...options, urls }, { ...folders, ...serve?.() });
    const result = complete(measured, join(folder, `${name}.json`));
    const files = { ...report(result), json: `${JSON.stringify(result, null, 2)}\n` };
    console.log(files.md);
    for (const [extension, text] of Object.entries(files)) {
      if (!text) continue;
      writeFileSync(join(folder, `${name}.${extension}`), text);
      console.error(`Wrote ${join(folder, `${name}.${extension}`)}`);
    }
  } catch (error) {
    console.error((error as Error).message.replace(/^page\.evaluate: (Error: )?/, '').split(/\n\s+at /)[0]);
    process.exitCode = 1;
  }
}
