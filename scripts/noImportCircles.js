import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

/** The project's own modules that a file imports or re-exports, types included. */
function importsOf(file, text) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.ts$/.test(fileName))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName), position: pos }));
}

/** A chain of imports that leads from `file` to `goal`, if there is one. */
function chainTo(goal, file, visited) {
  if (file === goal) return [file];
  if (visited.has(file) || !existsSync(file)) return undefined;
  visited.add(file);
  for (const next of importsOf(file, readFileSync(file, 'utf8'))) {
    const chain = chainTo(goal, next.file, visited);
    if (chain) return [file, ...chain];
  }
  return undefined;
}

/** An ESLint rule. Unlike the usual `import/no-cycle`, it counts imports of types: those tie modules together too. */
export const noImportCircles = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const visited = new Set();
      for (const { file, position } of importsOf(filename, sourceCode.text)) {
        const chain = chainTo(filename, file, visited)?.map((each) => relative(cwd, each));
        if (chain)
          context.report({ loc: sourceCode.getLocFromIndex(position), message: `Import circle: ${chain.join(' → ')}` });
      }
    },
  }),
};
