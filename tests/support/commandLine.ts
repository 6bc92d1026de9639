import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

const root = resolve(import.meta.dirname, '../..');
const main = resolve(root, 'dist/cli/main.js');

export function buildCommandLine() {
  execFileSync(process.execPath, ['scripts/build.js', '--if-stale', 'viewer', 'cli'], { cwd: root });
}

/** Runs the built command to its end. */
export function runCommand(args, { cwd = root, env = {}, program = main } = {}) {
  return new Promise((done) =>
    execFile(process.execPath, [program, ...args], { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Starts `view` on a free port. */
export async function startView(args = ['--no-open'], env = {}) {
  const child = spawn(process.execPath, [main, 'view', '--port', '0', ...args], { env: { ...process.env, ...env } });
  const failure = once(child, 'exit').then(() => Promise.reject(new Error('view ended without an address')));
  const [line] = await Promise.race([once(child.stdout, 'data'), failure]);
  return { url: String(line).trim(), stop: () => child.kill() };
}
