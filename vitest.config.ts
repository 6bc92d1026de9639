import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig, type TestProjectInlineConfiguration, type ViteUserConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { serveFolders } from './bench/support/serveFolders.ts';
import { workerDependencies } from './bench/support/workerDependencies.ts';
import { linkShaders } from './scripts/shaders/plugin.ts';
import { findChrome, softwareFlags } from './src/cli/chrome.ts';

/** Outside scenes and ray-traced cases. Tests that need them skip where the folder is absent. */
const sharedFolder = resolve(import.meta.dirname, '../shared');
const common = {
  testTimeout: 400_000,
  hookTimeout: 600_000,
  // In one group, the projects run side by side. Most of their work is a compiler's, on one thread.
  sequence: { groupOrder: 1 },
  maxWorkers: 2,
  provide: { sharedFolder: existsSync(sharedFolder) ? sharedFolder : '' },
};

/** Babylon.js is imported by many deep paths, so they are read from the code. */
function babylonImports(folder: string): string[] {
  const path = resolve(import.meta.dirname, folder);
  const names = existsSync(path) ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [];
  const code = names.filter((name) => name.endsWith('.ts')).map((name) => readFileSync(resolve(path, name), 'utf8'));
  return (
    code
      .join()
      .replace(/^import type [^;]*;/gm, '')
      .match(/(?<=(?:from|import) ')@babylonjs\/[^']+/g) ?? []
  );
}

/** One that Vite meets only in mid-run reloads the page, and can leave two copies of three.js in it. */
const ownDependencies = [
  ...['@loaders.gl/gltf', 'fast-check', 'fast-png', 'fflate', 'meshoptimizer/decoder', 'meshoptimizer/encoder'],
  ...['webgpu-utils', 'wgpu-matrix', ...workerDependencies],
];
const engineDependencies = [
  ...['@react-three/fiber', 'react'],
  ...['n8ao', 'playcanvas', 'playcanvas/scripts/esm/camera-frame.mjs', 'three/addons/lines/webgpu/Line2.js'],
  ...new Set(['src/engines/babylon', 'tests/engines', 'bench/engines'].flatMap(babylonImports)),
  ...[
    'three',
    'three/tsl',
    'three/webgpu',
    'three/addons/postprocessing/Pass.js',
    'three/addons/lighting/LightProbeGrid.js',
  ],
  ...['Bloom', 'Denoise', 'GTAO', 'SSAO', 'SSGI', 'TRAA'].map((name) => `three/addons/tsl/display/${name}Node.js`),
];

/** The files of each row's folders run in one page, so that each shader is compiled once. */
const sharedPages = {
  'shared page': ['faults', 'occlusion', 'pictures', 'profile', 'reference', 'renderer', 'traced', 'tracer'],
  "engines' page": ['engines'],
};

function inBrowser(
  files: string[],
  exclude: string[],
  name: keyof typeof sharedPages | 'own page',
): TestProjectInlineConfiguration {
  const sharesPage = name !== 'own page';
  const folders = (sharesPage ? sharedPages[name] : Object.values(sharedPages).flat()).join('|');
  return {
    plugins: [linkShaders(), serveFolders({ '/shared': sharedFolder })],
    optimizeDeps: { include: [...ownDependencies, ...(name === 'shared page' ? [] : engineDependencies)] },
    test: {
      ...common,
      name,
      provide: { ...common.provide, sharesPage },
      isolate: !sharesPage,
      setupFiles: ['tests/support/browserSetup.ts'],
      include: files.map((file) => `${file}.browser.test.ts`),
      exclude: [`tests/${sharesPage ? '!' : '@'}(${folders})/**`, ...exclude],
      browser: {
        enabled: true,
        headless: true,
        // Pages of one browser would wait for its one GPU process.
        fileParallelism: false,
        screenshotFailures: false,
        api: { host: '127.0.0.1' },
        provider: playwright({ launchOptions: { executablePath: findChrome(), args: softwareFlags } }),
        instances: [{ browser: 'chromium' }],
      },
    },
  };
}

/** Without times from an earlier run, Vitest goes by a file's length, and would end on one of these with a core idle. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number =>
      Number(/\/(deno|install|commands)\.(slow\.)?test/.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

interface Selection {
  /** Whether to take files named `*.slow.test.ts` and `*.slow.browser.test.ts`. */
  withSlow?: boolean;
  testNamePattern?: RegExp;
}

/** `files` are patterns without the ending `.test.ts`, or `.browser.test.ts` for tests that run in Chrome. */
export function configFor(files: string[], { withSlow = false, testNamePattern }: Selection = {}): ViteUserConfig {
  const exclude = withSlow ? [] : ['**/*.slow.*'];
  const include = files.map((file) => `${file}.test.ts`);
  const inNode = {
    plugins: [linkShaders()],
    test: { ...common, name: 'node', include, exclude: ['**/*.browser.test.ts', ...exclude] },
  };
  return defineConfig({
    test: {
      testNamePattern,
      sequence: { sequencer: SlowestFirst },
      projects: [
        inNode,
        ...(['shared page', "engines' page", 'own page'] as const).map((name) => inBrowser(files, exclude, name)),
      ],
    },
  });
}

// `npm test` runs in the mode `brief`.
export default defineConfig(({ mode }) => configFor(['tests/**/*'], { withSlow: mode !== 'brief' }));
