// Installs what a checkout lacks: packages and, with --chrome, Chromium.
import { ensureChrome, ensurePackages, exitOnError } from './prerequisites.js';

await exitOnError(async () => {
  ensurePackages();
  if (process.argv.includes('--chrome')) await ensureChrome();
});
