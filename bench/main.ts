// npm run bench. docs/benchmark.md describes it.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parts } from './parts.ts';
import { plotResults } from './report/plot.ts';
import { mergeResults, resultVersion, type Result, type Results } from './report/results.ts';
import { reportResults } from './report/tables.ts';
import { openCaseFolders, userPath } from './support/caseFolder.ts';
import { baselineFolder, optionsFor, readFlags, type Flags } from './support/flags.ts';
import { openChrome } from './support/runInChrome.ts';
import type { InPage } from './support/selection.ts';

function write(file: string, content: string | Buffer): void {
  writeFileSync(file, content);
  console.error(`Wrote ${file}`);
}

function earlierResults(out: string): Results {
  const files = Object.keys(parts).map((name) => [name, join(out, `${name}.json`)]);
  const found = files.filter(([, file]) => existsSync(file));
  return Object.fromEntries(
    found.map(([name, file]) => {
      const result: Result = JSON.parse(readFileSync(file, 'utf8'));
      if (result.version === resultVersion) return [name, result];
      throw new Error(`Nothing can be added to ${file}: it has version ${result.version}, not ${resultVersion}.`);
    }),
  );
}

function fail(error: unknown, prefix = ''): void {
  console.error(prefix + (error as Error).message.replace(/^page\.evaluate: (Error: )?/, '').split(/\n\s+at /)[0]);
  process.exitCode = 1;
}

/** Each part is saved as it ends, and one that fails does not stop the others. */
async function runParts(flags: Flags): Promise<void> {
  const { urls, folders } = openCaseFolders(flags.folders);
  const out = flags.out ? userPath(flags.out) : resolve(import.meta.dirname, 'out');
  mkdirSync(out, { recursive: true });
  const results = flags.add ? earlierResults(out) : {};
  const pages = flags.parts.map((name) => parts[name].page);
  const chrome = openChrome(pages, { ...folders, ...baselineFolder(flags) }, join(out, 'cache'));
  for (const name of flags.parts) {
    const { page, defaults, isTimed, run } = parts[name];
    const options = optionsFor(flags, defaults, urls, out);
    if ((isTimed && !options.rounds) || (name === 'scaling' && !flags.scaling)) continue;
    const start = performance.now();
    try {
      const inPage: InPage = (more) =>
        chrome.call('bench/support/inPage.ts', { page: `/${page}`, name, options: { ...options, ...more } });
      const measured = await (run ? run(options, inPage) : inPage());
      if (!measured?.readings.length) continue;
      const { pictures = {}, ...result } = measured;
      for (const [file, png] of Object.entries(pictures)) write(join(out, file), Buffer.from(png, 'base64'));
      results[name] = mergeResults(results[name], { ...result, version: resultVersion });
      write(join(out, `${name}.json`), `${JSON.stringify(results[name], null, 2)}\n`);
      console.error(`The ${name} part took ${Math.round((performance.now() - start) / 1000)} s.`);
    } catch (error) {
      fail(error, `The ${name} part failed: `);
    }
  }
  await chrome.close();
  const [report, plot] = [reportResults(results), plotResults(results)];
  console.log(report);
  if (report) write(join(out, 'report.md'), report);
  if (plot) write(join(out, 'error-against-time.svg'), plot);
}

await runParts(readFlags(['errors', 'peers', 'samples', 'screen', 'times', 'scaling', 'counts', 'lavapipe'])).catch(
  fail,
);
