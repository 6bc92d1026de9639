// The `webgpu-ssao` command in a checkout: installs and builds what is missing or stale, then runs it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './prerequisites.js';

const build = [join(root, 'scripts', 'build.js'), '--if-stale', 'viewer', 'cli'];
if (spawnSync(process.execPath, build, { stdio: ['ignore', 2, 2] }).status !== 0) process.exit(1);

// npm runs scripts in the project's root, but paths on the command line mean the folder that the user is in.
if (['cli', 'start'].includes(process.env.npm_lifecycle_event)) process.chdir(process.env.INIT_CWD ?? '.');
process.argv[1] = join(root, 'dist', 'cli', 'main.js');
await import(pathToFileURL(process.argv[1]).href);
