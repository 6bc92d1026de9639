import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';
import { compactShader } from './compact.ts';
import { linkShader } from './link.ts';
import { reflectShader } from './reflect.ts';
import { createShortener, withFittedFixed } from './shorten.ts';

const pieceId = '\0wesl-piece:';

/**
 * Links `.wesl` imports at build time; src/gpu/wesl.d.ts says what they export.
 * With `compact`, shaders lose their spacing, long names and line numbers, and a declaration that several use is bundled once.
 */
export function linkShaders({ compact = false } = {}): Plugin {
  const pieces = new Map<string, string>();
  let shorten: ReturnType<typeof createShortener> | undefined;

  /** Imports of shared values, and an expression for the list of them. */
  function shared(prefix: string, values: unknown[]): { imports: string[]; list: string } {
    const imports = values.map((value, index) => {
      const json = JSON.stringify(value);
      const id = pieceId + createHash('sha1').update(json).digest('hex');
      pieces.set(id, `export default ${json};`);
      return `import ${prefix}${index} from ${JSON.stringify(id)};`;
    });
    return { imports, list: `[${values.map((_, index) => prefix + index).join()}]` };
  }

  return {
    name: 'link-shaders',
    enforce: 'pre',
    resolveId: (id) => (id.startsWith(pieceId) ? id : undefined),
    async load(id) {
      if (pieces.has(id)) return pieces.get(id);
      const [file, query] = id.split('?');

      const options = new URLSearchParams(query);
      if (!file.endsWith('.wesl') || options.has('raw')) return undefined;
      const { code, origins, files } = await linkShader(file, options.get('if')?.split(','));
      files.forEach((used) => this.addWatchFile(used));
      const { structs, constants, bindings, ...facts } = reflectShader(code);
      const named = Object.entries({ structs, constants }).map(
        ([name, value]) => `export const ${name} = ${JSON.stringify(value)};`,
      );
      if (!compact)
        return [...named, `export default ${JSON.stringify({ ...facts, bindings, code, origins })};`].join('\n');
      const fixed = withFittedFixed(code, facts.overrides);
      const declarations = (shorten ??= createShortener())(fixed.code).split(/\n\n(?=\S)/);
      facts.overrides = fixed.overrides;
      const [text, bound] = [shared('text', declarations.map(compactShader)), shared('binding', bindings)];
      // Calls that are marked pure let a bundler drop the code where only `structs` or `constants` is imported.
      const shader = `{ ${JSON.stringify(facts).slice(1, -1)}, bindings: ${bound.list}, code: /* @__PURE__ */ ${text.list}.join('') }`;
      return [...text.imports, ...bound.imports, ...named, `export default ${shader};`].join('\n');
    },
  };
}
