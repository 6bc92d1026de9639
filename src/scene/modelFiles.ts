import { open, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute as isAbsolutePath, join, relative, resolve, sep } from 'node:path';
import { imageFormatOf } from './files/imageHeader.ts';
import { baseName, foldName, isAbsolute, isDataUri, readingsOf } from './files/paths.ts';
import { describeStandIn, sniffedBytes } from './files/sniff.ts';
import { parseDocument } from './gltf/document.ts';
import { limits } from './limits.ts';
import { memoize } from './memoize.ts';

/** How far above the model's folder a URI may lead, as in ../../textures/wall.png. */
const levelsUp = 2;

interface Reference {
  uri: string;
  /** As the model states it; only buffers have one. */
  byteLength?: number;
}

async function referencesOf(modelPath: string): Promise<Reference[]> {
  try {
    const file = await stat(modelPath);
    if (!file.isFile() || file.size > limits.fileBytes) return [];
    const { json } = parseDocument(new Uint8Array((await readFile(modelPath)) as Buffer<ArrayBuffer>), modelPath);
    return [
      ...(json.images ?? []).map(({ uri }) => ({ uri })),
      ...(json.buffers ?? []).map(({ uri, byteLength }) => ({ uri, byteLength })),
    ].filter((reference): reference is Reference => typeof reference.uri === 'string' && !isDataUri(reference.uri));
  } catch {
    // An archive has no side files, and the loader names what is wrong with anything else.
    return [];
  }
}

function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return !isAbsolutePath(route) && route.split(sep)[0] !== '..';
}

async function readStart(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(sniffedBytes), 0, sniffedBytes, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Whether a file is what the model says it is. `folder` and `path` have their links resolved. */
async function belongsToModel(path: string, folder: string, { byteLength }: Reference): Promise<boolean> {
  const hidden = relative(folder, path)
    .split(sep)
    .some((segment) => segment.startsWith('.') && segment !== '..');
  if (hidden || !isWithin(resolve(folder, '../'.repeat(levelsUp)), path)) return false;
  const file = await stat(path);
  if (!file.isFile()) return false;
  const inside = isWithin(folder, path);
  if (byteLength === undefined) {
    const start = await readStart(path);
    // A stand-in under an image's name is let through so that the warning can say what it is.
    const isStandIn = inside && /\.(png|jpe?g|webp|ktx2|avif)$/i.test(path) && describeStandIn(start) !== undefined;
    return isStandIn || imageFormatOf(start) !== undefined;
  }
  const named = /\.(bin|glbin|glbuf)$/i.test(path);
  const sized = file.size >= byteLength && file.size < byteLength + 4;
  return inside ? named || sized : named && sized;
}

/**
 * For a server in Node: each URI in the model → the absolute path of the file that it means. A URI is left out if its
 * file is missing, hidden, too far from the model, or not an image or buffer, so a model cannot name just any file.
 */
export async function findSideFiles(modelPath: string): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  const references = await referencesOf(modelPath);
  if (references.length === 0) return found;
  const folders = new Set([await realpath(dirname(modelPath)), dirname(await realpath(modelPath))]);
  const list = memoize((folder: string) => readdir(folder).catch((): string[] => []));

  const walk = async (folder: string, route: string): Promise<string | undefined> => {
    let path = folder;
    for (const segment of route.split('/')) {
      const names = segment === '..' ? [segment] : await list(path);
      const name = names.includes(segment) ? segment : names.find((other) => foldName(other) === foldName(segment));
      if (name === undefined) return undefined;
      path = join(path, name);
    }
    return realpath(path);
  };

  const find = async (reference: Reference): Promise<string | undefined> => {
    const readings = readingsOf(reference.uri);
    const moved = ['', 'textures/', '../textures/'].flatMap((place) => readings.map((path) => place + baseName(path)));
    for (const route of isAbsolute(reference.uri) ? moved : [...readings, ...moved]) {
      for (const folder of folders) {
        const path = await walk(folder, route).catch(() => undefined);
        if (path && (await belongsToModel(path, folder, reference).catch(() => false))) return path;
      }
    }
    return undefined;
  };

  for (const reference of references) {
    const path = await find(reference);
    if (path) found.set(reference.uri, path);
  }
  return found;
}
