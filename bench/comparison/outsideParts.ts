// The parts that run outside the browser, on built libraries. One that cannot run is skipped with its reason.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { findLavapipe } from '../../scripts/prerequisites.js';
import type { DenoJob } from '../lavapipe/inDeno.ts';
import { countInstructions } from '../radeon.ts';
import { userPath } from '../support/caseFolder.ts';
import type { PageResult } from './page.ts';
import { kernelRows, mainRows, type RowPlan } from './rows.ts';
import { runsPart, type Comparison, type ComparisonOptions, type Times } from './types.ts';

const root = resolve(import.meta.dirname, '../..');
export const usualCounter = resolve(root, '../shared/radeon/count.mjs');

function builtLibrary(): string {
  execFileSync(process.execPath, [resolve(root, 'scripts/build.js'), '--if-stale', 'library'], {
    stdio: ['ignore', 2, 2],
  });
  return resolve(root, 'dist/library/index.js');
}

function timeInDeno(job: DenoJob, driver: string): Times {
  console.error('Timing on lavapipe');
  const deno = createRequire(import.meta.url).resolve('deno/bin.cjs');
  const flags = [
    'run',
    '--allow-read',
    '--allow-env',
    '--no-lock',
    '--unstable-webgpu',
    resolve(root, 'bench/lavapipe/inDeno.ts'),
  ];
  const env = { XDG_RUNTIME_DIR: tmpdir(), ...process.env, VK_ICD_FILENAMES: driver, NO_COLOR: '1' };
  const output = execFileSync(process.execPath, [deno, ...flags], {
    input: JSON.stringify(job),
    encoding: 'utf8',
    env,
    stdio: 'pipe',
  });
  return JSON.parse(output.trim().split('\n').at(-1)!);
}

/** A failure here must not lose what the browser has measured. */
function attempt(part: string, lack: string | undefined, measure: () => void): void {
  if (lack) return console.error(`Skipped ${part}: ${lack}.`);
  try {
    measure();
  } catch (error) {
    console.error(`The ${part} part failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

export function addOutsideParts(
  { kept = [], timedGBuffer, ...result }: PageResult,
  options: ComparisonOptions & { counter: string },
): Comparison {
  const { baseline, rounds } = options;
  function withLibraries(rows: RowPlan[]): DenoJob['rows'] {
    const current = builtLibrary();
    const chosen = rows.filter(({ name }) => kept.includes(name));
    return chosen.map((row) => ({ ...row, library: row.isBaseline && baseline ? userPath(baseline) : current }));
  }
  if (runsPart('counts', options)) {
    const counter = userPath(options.counter);
    attempt('counts', existsSync(counter) ? undefined : `there is no Radeon instruction counter at ${counter}`, () => {
      result.counts = withLibraries(mainRows(!!baseline)).map((row) => countInstructions(counter, row.library, row));
    });
  }
  if (timedGBuffer) {
    const driver = findLavapipe();
    attempt('lavapipe', driver ? undefined : "Mesa's software Vulkan driver is not installed", () => {
      const rows = withLibraries([...mainRows(!!baseline), ...kernelRows]);
      result.lavapipe = timeInDeno({ rows, gBuffer: timedGBuffer, rounds }, driver!);
    });
  }
  return result;
}
