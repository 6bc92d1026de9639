import { open, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute as isAbsolutePath, join, relative, resolve, sep } from 'node:path';
import type { GLTF } from '@loaders.gl/gltf';
import { imageFormatOf } from './files/imageHeader.ts';
import { baseName, foldName, isAbsolute, isDataUri, readingsOf } from './files/paths.ts';
import { describeStandIn, isZip, sniffedBytes } from './files/sniff.ts';
import { bufferOfView, checkBufferData } from './gltf/buffers.ts';
import { type Inspection, inspectModel } from './gltf/inspect.ts';
import { item } from './gltf/json.ts';
import { checkLimit, limits } from './limits.ts';
import { memoize } from './memoize.ts';
import { createPace } from './pacing.ts';

/** How far above the model's folder a URI may lead, as in ../../textures/wall.png. */
const levelsUp = 2;

interface Reference {
  uri: string;
  /** How other code pages read the URI, in a model that is not Unicode. */
  otherSpellings?: string[];
  /** As the model states it; only buffers have one. */
  byteLength?: number;
}

const referencesOf = ({ images, buffers }: GLTF): Reference[] =>
  [
    ...(images ?? []).map(({ uri }) => ({ uri })),
    ...(buffers ?? []).map(({ uri, byteLength }) => ({ uri, byteLength })),
  ].filter((reference): reference is Reference => typeof reference.uri === 'string' && !isDataUri(reference.uri));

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

async function resolveReferences(modelPath: string, references: Reference[]): Promise<Map<string, string>> {
  const found = new Map<string, string>();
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
    const readings = [reference.uri, ...(reference.otherSpellings ?? [])].flatMap(readingsOf);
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

/** Checks the files that hold the scene's positions. Others may turn out not to be needed. */
async function checkBufferFiles({ document: { json }, plan }: Inspection, found: Map<string, string>): Promise<void> {
  const views = plan.geometries.flatMap(({ primitive }) => {
    const draco = primitive.extensions?.KHR_draco_mesh_compression as { bufferView: number } | undefined;
    return (draco ?? item(json, 'accessors', primitive.attributes.POSITION)).bufferView ?? [];
  });
  for (const index of new Set(views.map((view) => bufferOfView(json, view)))) {
    const { uri } = item(json, 'buffers', index);
    if (typeof uri !== 'string' || isDataUri(uri)) continue;
    const path = found.get(uri);
    checkBufferData(json, index, path ? await readStart(path) : undefined, path ? (await stat(path)).size : 0);
  }
}

/**
 * For a server in Node: each URI in the model → the absolute path of the file that it means. A URI is left out if its
 * file is missing, hidden, too far from the model, or not an image or buffer, so a model cannot name just any file.
 * Rejects as `loadModel` would for most faults, so that they are named without waiting for a browser to start.
 */
export async function findSideFiles(modelPath: string): Promise<Map<string, string>> {
  const name = basename(modelPath);
  checkLimit(`"${name}"`, (await stat(modelPath)).size, 'bytes', limits.fileBytes);
  if (isZip(await readStart(modelPath))) return new Map();
  const bytes = new Uint8Array(await readFile(modelPath));
  const inspection = await inspectModel(bytes, name, createPace(new AbortController().signal));
  const { json, otherSpellings } = inspection.document;
  const references = referencesOf(json).map((each) => ({ ...each, otherSpellings: otherSpellings?.get(each.uri) }));
  const found = await resolveReferences(modelPath, references);
  await checkBufferFiles(inspection, found);
  return found;
}
