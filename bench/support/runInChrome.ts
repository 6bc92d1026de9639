import { resolve } from 'node:path';
import { createServer } from 'vite';
import { linkShaders } from '../../scripts/shaders/plugin.ts';
import { launchChrome } from '../../src/cli/chrome.ts';
import { serveCache } from './serveCache.ts';
import { serveFolders } from './serveFolders.ts';
import { workerDependencies } from './workerDependencies.ts';

/**
 * Calls the default export of `module` (a path from the project's root) in headless Chrome and returns its result.
 * The page's console goes to stderr.
 */
export async function runInChrome<Result>(
  module: string,
  argument: unknown,
  folders: Record<string, string> = {},
): Promise<Result> {
  const server = await createServer({
    configFile: false,
    root: resolve(import.meta.dirname, '../..'),
    // Vite does not scan again while it has a cache, and would meet another module's packages too late.
    cacheDir: `node_modules/.vite-${module.replace(/\W/g, '-')}`,
    logLevel: 'error',
    plugins: [linkShaders(), serveFolders(folders), serveCache(resolve(import.meta.dirname, '../out/cache'))],
    optimizeDeps: { entries: [module], include: workerDependencies },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  const browser = await launchChrome();
  try {
    await server.listen();
    const page = await browser.newPage();
    page.on('console', (message) => message.type() === 'debug' || console.error(message.text()));
    await page.goto(`${server.resolvedUrls?.local[0]}bench/support/blank.html`);
    return await page.evaluate(
      `import(${JSON.stringify(`/${module}`)}).then((m) => m.default(${JSON.stringify(argument)}))`,
    );
  } finally {
    await browser.close();
    await server.close();
  }
}
