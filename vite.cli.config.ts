import { defineConfig } from 'vite';
import { linkShaders } from './scripts/shaders/plugin.ts';

export default defineConfig({
  // The commands run no shader, but take the presets from the library's entry, which imports them all.
  plugins: [linkShaders()],
  publicDir: false,
  ssr: { noExternal: true, external: ['commander', 'playwright-core'] },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      checks: { pluginTimings: false },
      output: { entryFileNames: 'main.js', chunkFileNames: '[name].js' },
    },
  },
});
