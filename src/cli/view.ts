import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { errorMessage } from '../profile/format.ts';
import { parseNumber } from '../viewer/state/request.ts';
import { findChrome } from './findChrome.ts';
import { modelRoutes } from './modelRoutes.ts';
import { checked } from './options.ts';
import { serve, type Routes, type Server } from './server.ts';
import { say } from './terminal.ts';

/** The same from run to run where it is free, so that saved links keep opening. */
const usualPort = 5580;

async function listen(routes: Routes, port: number | undefined): Promise<Server> {
  try {
    return await serve(routes, port ?? usualPort);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    if (port === undefined) return serve(routes);
    throw new Error(`Port ${port} is ${code === 'EACCES' ? 'not allowed' : 'in use'}. Choose another with --port.`, {
      cause: error,
    });
  }
}

function hasDisplay({ DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env): boolean {
  return process.platform === 'darwin' || process.platform === 'win32'
    ? !SSH_CONNECTION
    : !!(DISPLAY || WAYLAND_DISPLAY);
}

/** The user's own Chrome, with their profile and flags. It outlives this process. */
function openInChrome(url: string): void {
  const complain = (error: unknown): void => say(`warning: ${errorMessage(error)} Open the address yourself.\n`);
  try {
    spawn(findChrome(), [url], { detached: true, stdio: 'ignore' }).on('error', complain).unref();
  } catch (error) {
    complain(error);
  }
}

async function view(file: string | undefined, { port, open }: { port?: number; open: boolean }): Promise<void> {
  const server = await listen(await modelRoutes(file), port);
  const url = server.url + (file === undefined ? '' : '?served=true');
  console.log(url);
  say('Serving the viewer there. Ctrl+C stops it.\n');
  if (open && hasDisplay()) openInChrome(url);
}

export function addViewCommand(program: Command): void {
  program
    .command('view')
    .description('serve the viewer on this machine and open it in Chrome')
    .argument('[file]', 'a .glb, .gltf or .zip; without one, the built-in atrium')
    .option(
      '--port <number>',
      `port on 127.0.0.1 (default: ${usualPort}, or any free one)`,
      checked<number>((text) => parseNumber(text, 0, 65535, 'whole number')),
    )
    .option('--no-open', 'only print the address')
    .action(view);
}
