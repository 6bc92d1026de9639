#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { errorMessage } from '../profile/format.ts';
import { addCheckCommand } from './check.ts';
import { InterruptedError } from './interruption.ts';
import { UsageError } from './options.ts';
import { addRenderCommand } from './render.ts';
import { addSweepCommand } from './sweep.ts';
import { say } from './terminal.ts';
import { addViewCommand } from './view.ts';

const program = new Command('webgpu-ssao')
  .description('Screen-space ambient occlusion and colour bleeding in WebGPU: view, render and profile glTF scenes.')
  .version(version)
  .exitOverride();
addViewCommand(program);
addRenderCommand(program);
addSweepCommand(program);
addCheckCommand(program);

// A terminal that has hung up refuses what is written to it.
process.stderr.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode ? 2 : 0;
  } else {
    // Playwright's messages go on with a log of the browser.
    say(`error: ${errorMessage(error).split(/\n(?:Browser logs|Call log|\s+at )/)[0]}\n`);
    process.exitCode = error instanceof InterruptedError ? error.exitCode : error instanceof UsageError ? 2 : 1;
  }
}
