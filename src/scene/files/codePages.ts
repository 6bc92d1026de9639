/** Text that is not Unicode. Nothing in such a file says which code page it is in, so each is tried. */

export interface CodePage {
  name: string;
  /** Undefined if the bytes are not valid in it. */
  decode(bytes: Uint8Array): string | undefined;
}

export function decodeStrictly(bytes: Uint8Array, label: string): string | undefined {
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const known = (name: string, label = name): CodePage => ({ name, decode: (bytes) => decodeStrictly(bytes, label) });

/** Each with the bytes of its everyday letters. Of those that fit equally well, the first is taken. */
const textPages: [CodePage, RegExp][] = [
  // An accented letter stands beside a plain one, and seldom beside more than one other.
  [known('Windows-1252'), /(?<=[a-z])[\xc0-\xff]{1,2}(?![\x80-\xff])|(?<![\x80-\xff])[\xc0-\xff](?=[a-z])/gi],
  [known('Shift-JIS', 'shift_jis'), /[\x81-\x83\x88-\x98][\x40-\xfc]/g],
  [known('EUC-KR'), /[\xb0-\xc8][\xa1-\xfe]/g],
  [known('GBK'), /[\xb0-\xd7][\xa1-\xfe]/g],
  [known('Big5'), /[\xa4-\xc6][\x40-\xfe]/g],
  [known('Windows-1251'), /[\xc0-\xff]{3,}/g],
  [
    { name: 'UTF-8 with some bytes lost', decode: (bytes) => new TextDecoder().decode(bytes) },
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g,
  ],
  // Its bytes cannot be told from those of Windows-1252, so it serves only to find side files.
  [known('Windows-1250'), /(?!)/g],
];

const upperHalfOf437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** What the zip format prescribes for a name that is not UTF-8. */
export const decode437 = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : upperHalfOf437[byte - 128])).join('');

/** Windows writes an archive's names in the code page of its own language. */
export const archivePages: CodePage[] = [
  { name: 'IBM437', decode: decode437 },
  ...textPages.map(([page]) => page),
  known('IBM866'),
  known('EUC-JP'),
];

/** Bytes that are weighed, from the first that is not ASCII. */
const weighedBytes = 8192;

/** The code pages that a text file may be in, the likeliest first. */
export function likelyCodePages(bytes: Uint8Array): CodePage[] {
  const start = Math.max(bytes.findIndex((byte) => byte > 127) - 1, 0);
  const sample = String.fromCharCode(...bytes.subarray(start, start + weighedBytes));
  return textPages
    .map(([page, usual]) => ({ page, unusual: sample.replace(usual, '').match(/[\x80-\xff]/g)?.length ?? 0 }))
    .sort((a, b) => a.unusual - b.unusual)
    .map(({ page }) => page);
}
