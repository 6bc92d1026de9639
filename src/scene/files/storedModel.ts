import { checkLimit, limits } from '../limits.ts';
import { type Bytes, decodeLoosely, messageOf } from './bytes.ts';
import { baseName, normalizePath } from './paths.ts';
import { sideFileReader } from './sideFiles.ts';
import { isGlb, isJson, isZip, sniffedBytes } from './sniff.ts';
import type { OpenedModel, StoredFile } from './types.ts';
import { listZip } from './zip.ts';

export function storedBlob({ path, blob }: { path: string; blob: Blob }): StoredFile {
  const read = async (part: Blob): Promise<Bytes> => {
    checkLimit(`"${baseName(path)}"`, part.size, 'bytes', limits.fileBytes);
    try {
      return new Uint8Array(await part.arrayBuffer());
    } catch (cause) {
      throw new Error(`"${baseName(path)}" cannot be read: ${messageOf(cause)}`, { cause });
    }
  };
  return {
    path: normalizePath(path),
    size: blob.size,
    read: () => read(blob),
    readStart: () => read(blob.slice(0, sniffedBytes)),
  };
}

/** What macOS adds to archives and to foreign disks, under the real files' names. */
const isResourceFork = ({ path }: StoredFile): boolean => /(^|\/)(__MACOSX\/|\._)/.test(path);

const depthOf = ({ path }: StoredFile): number => path.split('/').length;

async function holdsModel(file: StoredFile): Promise<boolean> {
  const start = await file.readStart();
  if (isGlb(start) || isZip(start)) return true;
  if (!isJson(start) || file.size > limits.jsonBytes) return false;
  return /"asset"\s*:/.test(decodeLoosely(await file.read()));
}

/** The files that may be the model, the likeliest first: by name, or failing that by content. */
async function findModels(files: StoredFile[]): Promise<StoredFile[]> {
  const sorted = files.toSorted((a, b) => depthOf(a) - depthOf(b) || a.path.localeCompare(b.path, 'en'));
  for (const pattern of [/\.gl(b|tf)$/i, /\.zip$/i]) {
    const named = sorted.filter(({ path }) => pattern.test(path));
    if (named.length > 0) return named;
  }
  if (sorted.length === 1) return sorted;
  for (const file of sorted) if (await holdsModel(file)) return [file];
  return [];
}

function listNames(files: StoredFile[]): string {
  const names = files.slice(0, 4).map(({ path }) => `"${path}"`);
  return names.join(', ') + (files.length > names.length ? ` and ${files.length - names.length} more` : '');
}

/** Picks the model from among files, looking inside archives. */
export async function openStoredModel(
  given: StoredFile[],
  pause: () => Promise<void>,
  nesting = 0,
): Promise<OpenedModel> {
  const files = given.filter((file) => !isResourceFork(file));
  const [model, ...others] = await findModels(files);
  if (!model) {
    const among = files.length > 0 ? `among ${listNames(files)}` : 'here: the folder or archive is empty';
    throw new Error(`There is no .gltf or .glb file ${among}.`);
  }
  const name = baseName(model.path);
  const bytes = await model.read();
  const warnings = others.length > 0 ? [`Opened "${model.path}", and left out ${listNames(others)}.`] : [];

  if (isZip(bytes)) {
    checkLimit('The archive', nesting + 1, 'levels of nested archives', limits.archiveNesting);
    const inner = await openStoredModel(listZip(bytes, name, pause), pause, nesting + 1);
    const beside = sideFileReader(files, model);
    return {
      ...inner,
      readSideFile: async (uri) => (await inner.readSideFile(uri)) ?? beside(uri),
      warnings: [...warnings, ...inner.warnings],
    };
  }
  return { name, bytes, readSideFile: sideFileReader(files, model), warnings };
}
