import { decodeLoosely, hasSignature } from './bytes.ts';

/** How much of a file's start the functions here look at. */
export const sniffedBytes = 1024;

const startOf = (bytes: Uint8Array): string => decodeLoosely(bytes.subarray(0, sniffedBytes)).trimStart();

export const isGlb = (bytes: Uint8Array): boolean => hasSignature(bytes, 'glTF');
export const isZip = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, 'PK\x03\x04') || hasSignature(bytes, 'PK\x05\x06');
export const isJson = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('{');
export const isHtml = (bytes: Uint8Array): boolean =>
  /^(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)*<(!doctype html|html|head|body|h1|title|meta)\b/i.test(startOf(bytes));

/** Says what arrived in a file's place, if it is one of the usual stand-ins. Completes "The file …". */
export function describeStandIn(bytes: Uint8Array): string | undefined {
  if (bytes.length === 0) return 'is empty';
  if (startOf(bytes).startsWith('version https://git-lfs')) {
    return 'is a Git LFS pointer, not the data itself (run "git lfs pull", or download the raw file)';
  }
  if (isHtml(bytes)) return 'is an HTML page, probably an error or sign-in page sent in place of the file';
  return undefined;
}

const otherFormats: [RegExp, string][] = [
  [/^(Kaydara FBX|; FBX)/, 'an FBX model'],
  [/^BLENDER/, 'a Blender file'],
  [/^(PXR-USDC|#usda)/, 'a USD model'],
  [/^ply\s/, 'a PLY model'],
  [/^solid\s/, 'an STL model'],
  [/<COLLADA/, 'a COLLADA model'],
  [/^(mtllib |v +-?\d)/m, 'an OBJ model'],
];

/** Completes "The file …" for one that is not glTF. */
export function describeOtherFormat(bytes: Uint8Array): string {
  if (['Rar!', '7z\xbc\xaf', '\x1f\x8b'].some((signature) => hasSignature(bytes, signature))) {
    return 'is an archive of another kind than .zip; unpack it first';
  }
  const start = startOf(bytes);
  const format = otherFormats.find(([pattern]) => pattern.test(start))?.[1];
  return format ? `is ${format}, not glTF; export it as glTF 2.0` : 'is not a glTF, GLB or zip file';
}
