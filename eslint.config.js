import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircles } from './scripts/noImportCircles.js';

const enginePackages = { three: 'three|@react-three/', babylon: '@babylonjs/', playcanvas: 'playcanvas' };
const adapters = Object.keys(enginePackages);
const tools = ['check', 'profile', 'viewer', 'cli'];

const notFrom = (...folders) => ({
  regex: `^(\\.\\./)+(${folders.join('|')})/`,
  message: 'Imports point one way; see docs/architecture.md.',
});
const onlyByEntries = {
  regex: '^(\\.\\./)+(gpu|occlusion)/',
  message: 'Import the library through src/index.ts or src/internal.ts.',
};
const noPackages = { regex: '^[^.*]', message: 'The library imports no package.' };

/** An engine is imported by its own adapter alone, and nothing imports an adapter. */
function noEngines(folder) {
  const others = adapters.filter((name) => `engines/${name}` !== folder);
  const packages = others.map((name) => enginePackages[name]).join('|');
  // three.js also ships the glTF decoders' binaries, which hold nothing of the engine.
  return [
    { regex: `^(?!three/addons/libs/)(${packages})`, message: "Only an engine's own adapter imports it." },
    notFrom(...(folder.startsWith('engines') ? others : ['engines'])),
  ];
}

/** What each folder of src must not import. */
const forbiddenImports = {
  gpu: [noPackages, notFrom('occlusion', 'tracer', 'traced', 'scene', 'renderer', 'reference', ...tools)],
  tracer: [noPackages, notFrom('occlusion', 'traced', 'scene', 'renderer', 'reference', ...tools)],
  traced: [noPackages, notFrom('scene', 'renderer', 'reference', ...tools)],
  occlusion: [noPackages, notFrom('tracer', 'traced', 'scene', 'renderer', 'reference', ...tools)],
  scene: [notFrom('occlusion', 'renderer', 'reference', ...tools)],
  renderer: [notFrom(...tools)],
  reference: [notFrom(...tools)],
  check: [notFrom('viewer', 'cli')],
  profile: [onlyByEntries, notFrom('viewer', 'cli')],
  viewer: [onlyByEntries, notFrom('cli')],
  cli: [onlyByEntries],
  ...Object.fromEntries(
    ['engines', ...adapters.map((name) => `engines/${name}`)].map((folder) => [
      folder,
      [notFrom('scene', 'renderer', 'reference', ...tools)],
    ]),
  ),
};

const restrict = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default defineConfig(
  { ignores: ['dist', 'bench/out'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-import-circles': 'error',
    },
  },
  restrict(['src/*.ts'], [{ regex: '^(?!\\./(gpu|occlusion)/)', message: 'An entry holds only the library.' }]),
  Object.entries(forbiddenImports).map(([folder, patterns]) =>
    restrict([`src/${folder}/**/*.ts`], [...patterns, ...noEngines(folder)]),
  ),
);
