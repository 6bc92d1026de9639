import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { compactShader } from './scripts/shaders/compact.ts';
import { linkShaders } from './scripts/shaders/plugin.ts';

const inlineShaders: Plugin = {
  name: 'inline-shaders',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.wgsl?raw')) return undefined;
    return `export default ${JSON.stringify(compactShader(readFileSync(id.replace(/\?raw$/, ''), 'utf8')))};`;
  },
};

export default defineConfig({
  plugins: [inlineShaders, linkShaders({ compact: true })],
  publicDir: false,
  build: {
    outDir: 'dist/library',
    target: 'es2022',
    lib: { entry: { index: 'src/index.ts', three: 'src/three/index.ts' }, formats: ['es'] },
    rolldownOptions: {
      external: [/^three($|\/)/],
      preserveEntrySignatures: 'allow-extension',
      output: { minify: true },
    },
  },
});
