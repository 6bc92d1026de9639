import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { serveFolders } from './bench/support/serveFolders.ts';
import { findChrome, softwareFlags } from './src/cli/chrome.ts';

/** Outside scenes and ray-traced cases. Tests that need them skip where the folder is absent. */
const sharedFolder = resolve(import.meta.dirname, '../shared');
const common = {
  testTimeout: 180_000,
  hookTimeout: 300_000,
  provide: { sharedFolder: existsSync(sharedFolder) ? sharedFolder : '' },
};

export default defineConfig({
  test: {
    // A software adapter already uses every core.
    fileParallelism: false,
    projects: [
      { test: { ...common, name: 'node', include: ['tests/**/*.test.ts'], exclude: ['**/*.browser.test.ts'] } },
      {
        plugins: [serveFolders({ '/shared': sharedFolder })],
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
