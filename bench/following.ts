// npx tsx bench/following.ts: the CPU time in which each adapter finds that a scene of 5,000 meshes is still.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

// The adapters import shader text, which Node cannot.
const outDir = resolve(import.meta.dirname, 'out/following');
const ssr = resolve(import.meta.dirname, 'engines/following.ts');
await build({ configFile: false, logLevel: 'error', publicDir: false, build: { ssr, outDir } });
await import(pathToFileURL(resolve(outDir, 'following.js')).href);
