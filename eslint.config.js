import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way; each folder lists the folders it must not import. */
const forbiddenImports = {
  gpu: ['occlusion', 'scene', 'renderer', 'reference', 'profile', 'viewer', 'cli'],
  occlusion: ['scene', 'renderer', 'reference', 'profile', 'viewer', 'cli'],
  scene: ['occlusion', 'renderer', 'reference', 'profile', 'viewer', 'cli'],
  renderer: ['viewer', 'cli'],
  reference: ['viewer', 'cli'],
  profile: ['viewer', 'cli'],
};

export default defineConfig(
  { ignores: ['dist', 'bench/out'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(forbiddenImports).map(([folder, others]) => ({
    files: [`src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${others.join('|')})/` }] }] },
  })),
);
