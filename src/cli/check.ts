import { arch, release, type } from 'node:os';
import type { Command } from 'commander';
import { runJob } from './runJob.ts';
import { printable } from './terminal.ts';

async function check({ only }: { only?: string }): Promise<void> {
  const { passed, text } = await runJob('check', { only, system: `${type()} ${release()}, ${arch()}` }, new Map());
  process.stdout.write(printable(text));
  if (!passed) throw new Error('Some checks failed. Please paste the whole report into a bug report.');
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description("test every method and option on this machine's GPU, and print a report")
    .option('--only <text>', 'run only the checks whose names hold this text')
    .action(check);
}
