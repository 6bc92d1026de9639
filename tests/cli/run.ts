import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../support/commandLine.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

export const softwareLine = /^warning: running in software.*\n/;

/** Runs a command line in a new folder that holds `files`. */
export async function run(line, files) {
  const cwd = scratchFolder(files);
  return { ...(await runCommand(line.split(' '), { cwd })), cwd, read: (name) => readFileSync(join(cwd, name)) };
}
