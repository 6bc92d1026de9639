import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { serveFolders } from './bench/support/serveFolders.ts';
import { linkShaders } from './scripts/shaders/plugin.ts';
import { findChrome, softwareFlags } from './src/cli/chrome.ts';

/** Outside scenes and ray-traced cases. Tests that need them skip where the folder is absent. */
const sharedFolder = resolve(import.meta.dirname, '../shared');
const common = {
  testTimeout: 180_000,
  hookTimeout: 300_000,
  provide: { sharedFolder: existsSync(sharedFolder) ? sharedFolder : '' },
};

/** One that Vite meets only in mid-run reloads the page, and can leave two copies of three.js in it. */
const browserDependencies = [
  ...['@loaders.gl/gltf', 'fast-check', 'fast-png', 'fflate', 'meshoptimizer/decoder', 'meshoptimizer/encoder'],
  'n8ao',
  ...['three', 'three/tsl', 'three/webgpu', 'three/addons/postprocessing/Pass.js', 'webgpu-utils', 'wgpu-matrix'],
  ...['Bloom', 'Denoise', 'GTAO', 'SSAO', 'SSGI', 'TRAA'].map((name) => `three/addons/tsl/display/${name}Node.js`),
];

export default defineConfig({
  test: {
    // A software adapter already uses every core.
    fileParallelism: false,
    projects: [
      {
        plugins: [linkShaders()],
        test: {
          ...common,
          name: 'node',
          include: ['tests/**/*.test.ts'],
          exclude: ['**/*.browser.test.ts'],
          sequence: { groupOrder: 1 },
        },
      },
      {
        plugins: [linkShaders(), serveFolders({ '/shared': sharedFolder })],
        optimizeDeps: { include: browserDependencies },
        test: {
          ...common,
          name: 'browser',
          include: ['tests/**/*.browser.test.ts'],
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            api: { host: '127.0.0.1' },
            provider: playwright({ launchOptions: { executablePath: findChrome(), args: softwareFlags } }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
