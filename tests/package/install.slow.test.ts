import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { decodePng, hueOf, squareModel } from '../support/smallFiles.ts';

const root = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'webgpu-ssao-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// A user's shell has nothing of the npm run that started these tests.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|NODE_ENV)/.test(name),
  ),
);
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The working tree as the one commit of a new repository, so that uncommitted work is tested too. */
function gitUrl() {
  const repository = join(scratch, 'repository');
  const files = shell('git ls-files -z --cached --others --exclude-standard', root).split('\0');
  for (const file of files.filter((each) => each && existsSync(join(root, each)))) {
    cpSync(join(root, file), join(repository, file));
  }
  shell('git init -q && git add -A', repository);
  shell('git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm test', repository);
  return `git+${pathToFileURL(repository)}`;
}

function tarball() {
  return join(scratch, shell(`npm pack --silent --pack-destination "${scratch}"`, root).trim().split('\n').at(-1));
}

let packed;
const tarballOnce = () => (packed ??= tarball());

test('it installs beside an old three.js, and leaves that alone', () => {
  const [project, version] = [join(scratch, 'beside three'), '0.120.0'];
  // npm goes by the name and the version alone.
  mkdirSync(join(project, 'three'), { recursive: true });
  writeFileSync(join(project, 'three/package.json'), JSON.stringify({ name: 'three', version }));
  writeFileSync(join(project, 'package.json'), JSON.stringify({ dependencies: { three: 'file:three' } }));
  shell(`npm install --prefer-offline --no-audit --no-fund "${tarballOnce()}"`, project);
  expect(JSON.parse(readFileSync(join(project, 'node_modules/three/package.json'), 'utf8')).version).toBe(version);
  expect(existsSync(join(project, 'node_modules/webgpu-ssao/dist/library/index.js'))).toBe(true);
});

describe.for([
  ['npm pack', tarballOnce],
  ['a git URL', gitUrl],
])('installed from %s', ([name, source]) => {
  const project = join(scratch, name);
  const installed = join(project, 'node_modules', 'webgpu-ssao');

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    for (const [file, bytes] of Object.entries(squareModel())) writeFileSync(join(project, file), bytes);
    shell(`npm install --prefer-offline --no-audit --no-fund "${source()}"`, project);
  }, 600_000);

  test('the library imports in Node, without three.js, from one file of at most 40 kB gzipped', () => {
    writeFileSync(join(project, 'names.js'), "console.log(Object.keys(await import('webgpu-ssao')).join());");
    expect(shell('node names.js', project).trim()).toBe('createOcclusion,createPassTimer,presets');
    expect(existsSync(join(project, 'node_modules', 'three'))).toBe(false);
    const entry = readFileSync(join(installed, 'dist/library/index.js'), 'utf8');
    expect(entry).not.toMatch(/\bimport\s*[{("'*]/);
    expect(gzipSync(entry).length).toBeLessThanOrEqual(40_000);
  });

  test('its types resolve and catch a mistake', () => {
    const lines = [
      "import { createOcclusion, presets } from 'webgpu-ssao';",
      'declare const device: GPUDevice;',
      'await createOcclusion(device, { ...presets.fast, radius: 1 });',
      '// @ts-expect-error',
      "await createOcclusion(device, { method: 'guess' });",
    ];
    writeFileSync(join(project, 'use.ts'), lines.join('\n'));
    const compiler = [
      join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--skipDefaultLibCheck',
    ];
    expect(execFileSync(process.execPath, [...compiler, 'use.ts'], { cwd: project, encoding: 'utf8' })).toBe('');
  });

  test('render draws a model', () => {
    shell(
      'npx --no webgpu-ssao render square.gltf --out square.png --size 64x48 --view albedo --set blur=none',
      project,
    );
    expect(hueOf(decodePng(readFileSync(join(project, 'square.png'))).at(0.5, 0.5))).toBe('red');
  });

  test('view serves the page and its script', async () => {
    const args = [join(installed, 'dist/cli/main.js'), 'view', '--no-open', '--port', '0'];
    const child = spawn(process.execPath, args, { cwd: project, env });
    onTestFinished(() => child.kill());
    const url = String((await once(child.stdout, 'data'))[0]).trim();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toMatch(/javascript/);
  });
});
