import { GLBLoader, type GLTF } from '@loaders.gl/gltf';
import { type Bytes, dataViewOf, hasSignature } from '../files/bytes.ts';
import { decodeStrictly } from '../files/codePages.ts';
import { describeOtherFormat, describeStandIn, isGlb, isJson } from '../files/sniff.ts';
import { checkLimit, formatCount, limits } from '../limits.ts';
import { checkLists } from './json.ts';
import { type ParsedJson, parseJson } from './jsonText.ts';

export interface GltfDocument extends ParsedJson {
  /** A .glb's own buffer. */
  binaryChunk?: Bytes;
}

const glbHeaderBytes = 20;

function unsupportedVersion(name: string, version: string): Error {
  return new Error(`"${name}" is glTF ${version}; only glTF 2.0 is supported. Export or convert it again.`);
}

function parseSoundGlb(bytes: Bytes): GltfDocument | undefined {
  const { buffer } = bytes.byteLength === bytes.buffer.byteLength ? bytes : bytes.slice();
  try {
    const { json, binChunks } = GLBLoader.parseSync(buffer);
    const [chunk] = binChunks;
    return { json: json as GLTF, binaryChunk: chunk && new Uint8Array(buffer, chunk.byteOffset, chunk.byteLength) };
  } catch {
    return undefined;
  }
}

function parseGlb(bytes: Bytes, name: string): GltfDocument {
  const checkLength = (needed: number): void => {
    if (bytes.length >= needed) return;
    throw new Error(`"${name}" is truncated: it has ${formatCount(bytes.length)} of ${formatCount(needed)} bytes.`);
  };
  checkLength(glbHeaderBytes);
  const header = dataViewOf(bytes);
  const [version, length, jsonLength] = [4, 8, 12].map((offset) => header.getUint32(offset, true));
  if (version !== 2) throw unsupportedVersion(name, `${version}.0`);
  checkLength(Math.max(length, glbHeaderBytes + jsonLength));
  checkLimit(`"${name}"`, jsonLength, 'bytes of JSON', limits.jsonBytes);

  const chunk = glbHeaderBytes + jsonLength;
  const text = bytes.subarray(glbHeaderBytes, chunk);
  const parsed = decodeStrictly(text, 'utf-8') === undefined ? undefined : parseSoundGlb(bytes);
  if (parsed) return parsed;
  // loaders.gl misreads other encodings, turns down JSON padded with zeros, and does not say what is wrong.
  const document = parseJson(text, name);
  if (!hasSignature(bytes, 'BIN\0', chunk + 4)) return document;
  const end = chunk + 8 + header.getUint32(chunk, true);
  checkLength(end);
  return { ...document, binaryChunk: bytes.subarray(chunk + 8, end) };
}

/** Goes by the content, whatever the file is called. */
export function parseDocument(bytes: Bytes, name: string): GltfDocument {
  if (!isGlb(bytes) && !isJson(bytes)) {
    throw new Error(`"${name}" ${describeStandIn(bytes) ?? describeOtherFormat(bytes)}.`);
  }
  const document = isGlb(bytes) ? parseGlb(bytes, name) : parseJson(bytes, name);
  const { asset, meshes } = document.json ?? {};
  if (!asset && !meshes) throw new Error(`"${name}" is JSON, but not glTF: it has no "asset".`);
  // glTF 1.0 keeps its objects in dictionaries, and need not state a version.
  const version = String(asset?.minVersion ?? asset?.version ?? (Array.isArray(meshes) ? '2.0' : '1.0'));
  if (!/^2(\.|$)/.test(version)) throw unsupportedVersion(name, version);
  checkLists(document.json);
  return document;
}
