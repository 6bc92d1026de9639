import { readFileSync } from 'node:fs';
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

export default defineConfig({
  plugins: [inlineShaders, linkShaders({ compact: true })],
  publicDir: false,
  build: {
    outDir: 'dist/library',
    target: 'es2022',
    lib: {
      entry: {
        index: 'src/index.ts',
        traced: 'src/traced/index.ts',
        three: 'src/engines/three/index.ts',
        fiber: 'src/engines/three/fiber/index.ts',
        babylon: 'src/engines/babylon/index.ts',
        playcanvas: 'src/engines/playcanvas/index.ts',
      },
      formats: ['es'],
    },
    rolldownOptions: {
      checks: { pluginTimings: false },
      external: [/^(three|react|@react-three\/fiber|@babylonjs\/core|playcanvas)($|\/)/],
      preserveEntrySignatures: 'allow-extension',
      output: { minify: true },
    },
  },
});
