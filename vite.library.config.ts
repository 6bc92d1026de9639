import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { compactShader } from './scripts/shaders/compact.ts';
import { linkShaders } from './scripts/shaders/plugin.ts';

const inlineShaders: Plugin = {
  name: 'inline-shaders',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.wgsl?raw')) return undefined;
    const source = readFileSync(id.replace(/\?raw$/, ''), 'utf8');
    // Pieces for an engine's preprocessor must keep their lines.
    const text = /^#section /m.test(source)
      ? source.replace(/\/\/.*/g, '').replace(/\s*\n\s*/g, '\n')
      : compactShader(source);
    return `export default ${JSON.stringify(text)};`;
  },
};

const mainEntry = resolve(import.meta.dirname, 'src/index.ts');

const importMainEntry: Plugin = {
  name: 'import-main-entry',
  enforce: 'pre',
  resolveId: (id, importer) =>
    importer && resolve(dirname(importer), id) === mainEntry ? { id: './index.js', external: true } : undefined,
};

const otherEntries = {
  traced: 'src/traced/index.ts',
  three: 'src/engines/three/index.ts',
  fiber: 'src/engines/three/fiber/index.ts',
  babylon: 'src/engines/babylon/index.ts',
  playcanvas: 'src/engines/playcanvas/index.ts',
};

// The mode `main` builds the main entry alone, so that it is one file and exports nothing for the others' sake.
export default defineConfig(({ mode }) => ({
  plugins: [inlineShaders, linkShaders({ compact: true }), mode !== 'main' && importMainEntry],
  publicDir: false,
  build: {
    outDir: 'dist/library',
    emptyOutDir: mode === 'main',
    target: 'es2022',
    lib: {
      entry: mode === 'main' ? { index: mainEntry } : otherEntries,
      formats: ['es'],
    },
    rolldownOptions: {
      checks: { pluginTimings: false },
      external: [/^(three|react|@react-three\/fiber|@babylonjs\/core|playcanvas)($|\/)/],
      preserveEntrySignatures: 'allow-extension',
      output: { minify: true },
    },
  },
}));
