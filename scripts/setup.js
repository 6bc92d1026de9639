// Installs what a checkout lacks: packages and, with --chrome, the two WebGPUs that the tests run on.
import { ensureChrome, ensurePackages, exitOnError, tryForLavapipe } from './prerequisites.js';

await exitOnError(async () => {
  ensurePackages();
  if (!process.argv.includes('--chrome')) return;
  await ensureChrome();
  tryForLavapipe();
});
