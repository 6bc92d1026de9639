// Instruction counts from an outside counter, which compiles the shaders for a Radeon. docs/performance.md describes it.
import { execFileSync } from 'node:child_process';
import type { RowPlan } from './comparison/rows.ts';
import type { Count, PassCount } from './comparison/types.ts';

function figureIn(line: string, name: string): number {
  const found = new RegExp(`\\b${name} ([\\d.]+)`).exec(line);
  if (!found) throw new Error(`The counter gave no "${name}" in: ${line}`);
  return Number(found[1]);
}

/** The counter prints a line for each pass, one under it for each loop that it cannot follow, and the sums. */
export function parseCounts(name: string, output: string): Count {
  const passes: PassCount[] = [];
  for (const line of output.split('\n')) {
    const pass = /^(?:occlusion )?(.+?): vector .*; registers/.exec(line)?.[1];
    if (pass) {
      const [vector, memory, registers] = ['vector', 'memory', 'registers'].map((figure) => figureIn(line, figure));
      passes.push({ name: pass, vector, memory, registers, uncountedLoops: 0 });
    } else if (line.includes('counted once')) passes[passes.length - 1].uncountedLoops++;
  }
  const sums = /^a pixel at .*/m.exec(output)?.[0] ?? output;
  const [vector, slow, memory] = ['vector', 'slow', 'memory'].map((figure) => figureIn(sums, figure));
  return { name, vector, slow, memory, passes };
}

export function countInstructions(counter: string, library: string, { name, settings }: RowPlan): Count {
  console.error(`Counting ${name}`);
  const flags = ['--library', library, JSON.stringify(settings)];
  return parseCounts(name, execFileSync(process.execPath, [counter, ...flags], { encoding: 'utf8', stdio: 'pipe' }));
}
