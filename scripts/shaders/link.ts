import { readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { link, type LinkedWesl } from 'wesl';

/** `package::a::b` is the file a/b.wesl of this folder. */
export const shaderFolder = resolve(import.meta.dirname, '../../wgsl');

export interface LinkedShader {
  code: string;
  /** "file:line" for each line of `code`. */
  origins: string[];
  /** Every file that was read. */
  files: string[];
}

/** The text of `file`, and of all that it imports, by path. Imports are written `import package::folder::file::…`. */
export function readWithImports(file: string, sources = new Map<string, string>()): Map<string, string> {
  if (sources.has(file)) return sources;
  const text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  sources.set(file, text);
  for (const { 1: path, index } of text.matchAll(/^(?:@if\(.*\) )?import package::((?:\w+::)+)/gm)) {
    const imported = resolve(shaderFolder, `${path.slice(0, -2).replaceAll('::', '/')}.wesl`);
    try {
      readWithImports(imported, sources);
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== 'ENOENT') throw cause;
      throw new Error(`${file}:${lineAt(text, index)}: there is no ${imported}.`, { cause });
    }
  }
  return sources;
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

/** A shader outside the folder, such as a test's, is linked as though it lay at the top. */
function moduleFile(file: string): string {
  const parts = relative(shaderFolder, file).split(sep);
  return parts[0] === '..' || parts[0].endsWith(':') ? parts.at(-1)! : parts.join('/');
}

function originsOf({ dest, sourceMap }: LinkedWesl): string[] {
  return [...dest.matchAll(/^ */gm)].map(({ 0: indent, index }) => {
    const { src, position } = sourceMap.destToSrc(index + indent.length);
    return `${src.path}:${lineAt(src.text, position)}`;
  });
}

/** One WGSL module from `file` and what it uses. `conditions` are the names that `@if` finds true. */
export async function linkShader(file: string, conditions: string[] = []): Promise<LinkedShader> {
  const sources = readWithImports(resolve(file));
  const linked = await link({
    weslSrc: Object.fromEntries([...sources].map(([path, text]) => [moduleFile(path), text])),
    rootModuleName: moduleFile(file),
    debugWeslRoot: 'wgsl',
    conditions: Object.fromEntries(conditions.map((name) => [name, true])),
    keepComments: false,
  }).catch((cause: Error & { weslLocation?: { file: string; line: number } }) => {
    const place = cause.weslLocation;
    throw place ? new Error(`${place.file}:${place.line}: ${cause.message}`, { cause }) : cause;
  });
  return { code: linked.dest, origins: originsOf(linked), files: [...sources.keys()] };
}
