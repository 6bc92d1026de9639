// build.js [--if-stale] [viewer] [cli] [library]: builds the named parts, by default all, into dist/.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { ensurePackages, exitOnError, root } from './prerequisites.js';

const inputs = ['src', 'wgsl', 'assets', 'scripts', 'package.json', 'package-lock.json'];
const stampFolder = join(root, 'node_modules', '.cache', 'webgpu-ssao');

async function bundle(config) {
  const { build } = await import('vite');
  await build({ logLevel: 'warn', ...config });
}

const parts = {
  viewer: { output: 'dist/viewer/index.html', build: () => bundle({ configFile: 'vite.config.ts' }) },
  cli: { output: 'dist/cli/main.js', build: () => bundle({ configFile: 'vite.cli.config.ts' }) },
  library: {
    output: 'dist/library/index.js',
    async build() {
      for (const mode of ['main', 'production']) await bundle({ configFile: 'vite.library.config.ts', mode });
      const compiler = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
      execFileSync(process.execPath, [compiler, '-p', 'tsconfig.library.json'], { stdio: ['ignore', 2, 2] });
    },
  },
};

function filesUnder(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

function hashOfInputs() {
  const configs = readdirSync('.').filter((name) => /^(vite\.|tsconfig)/.test(name));
  const hash = createHash('sha1');
  for (const file of [...inputs, ...configs].flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function isRunning(processId) {
  try {
    return process.kill(processId, 0);
  } catch {
    return false;
  }
}

/** Two commands started together must not build into one folder at once. */
async function takeLock() {
  const lock = join(stampFolder, 'lock');
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      process.on('exit', () => rmSync(lock, { force: true }));
      return;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      await setTimeout(200);
      const holder = existsSync(lock) && Number(readFileSync(lock, 'utf8'));
      if (!holder || !isRunning(holder)) rmSync(lock, { force: true });
    }
  }
}

await exitOnError(async () => {
  const { values, positionals } = parseArgs({ options: { 'if-stale': { type: 'boolean' } }, allowPositionals: true });
  process.chdir(root);
  // A test runner's value would otherwise make a development build.
  process.env.NODE_ENV = 'production';
  ensurePackages();
  mkdirSync(stampFolder, { recursive: true });
  await takeLock();
  const hash = hashOfInputs();
  for (const name of positionals.length ? positionals : Object.keys(parts)) {
    if (!Object.hasOwn(parts, name)) throw new Error(`"${name}" is not one of ${Object.keys(parts).join(', ')}.`);
    const stamp = join(stampFolder, name);
    const isFresh = existsSync(parts[name].output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === hash;
    if (isFresh && values['if-stale']) continue;
    rmSync(stamp, { force: true });
    await parts[name].build();
    writeFileSync(stamp, hash);
  }
});
