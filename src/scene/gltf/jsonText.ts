import type { GLTF } from '@loaders.gl/gltf';
import { type Bytes, decodeUnicode, messageOf } from '../files/bytes.ts';
import { likelyCodePages } from '../files/codePages.ts';
import { checkLimit, limits } from '../limits.ts';

export interface ParsedJson {
  json: GLTF;
  /** The code page that it was read in, if it is not Unicode. */
  codePage?: string;
  /** For such a file: a URI in `json` → how other code pages read it. The one that names a file is right. */
  otherSpellings?: Map<string, string[]>;
}

function parseText(text: string, name: string): GLTF {
  // Some exporters pad with zeros, and DOS editors end with Ctrl-Z.
  let end = text.length;
  while (text.charCodeAt(end - 1) <= 32) end--;
  try {
    return JSON.parse(text.slice(0, end).trimStart());
  } catch (cause) {
    const message = messageOf(cause);
    const position = Number(/position (\d+)/.exec(message)?.[1] ?? -1);
    const cutShort = /end of (JSON|data)/.test(message) || position >= text.trim().length;
    const problem = cutShort
      ? 'is truncated: its JSON stops in the middle'
      : `is not valid JSON: ${message.replace(/\s+/g, ' ')}`;
    throw new Error(`"${name}" ${problem}.`, { cause });
  }
}

const urisOf = (json: GLTF | null): string[] =>
  [json?.buffers, json?.images].flat().map((entry) => (typeof entry?.uri === 'string' ? entry.uri : ''));

/** In Shift-JIS, GBK and Big5 a letter's second byte can be a backslash, so only a fitting code page gives JSON. */
function parseCodePages(bytes: Bytes, name: string): ParsedJson {
  let parsed: Required<ParsedJson> | undefined;
  let failure: unknown;
  for (const page of likelyCodePages(bytes)) {
    const text = page.decode(bytes);
    if (text === undefined) continue;
    try {
      const json = parseText(text, name);
      parsed ??= { json, codePage: page.name, otherSpellings: new Map() };
      const [chosen, uris] = [urisOf(parsed.json), urisOf(json)];
      if (!chosen.some((uri) => /[^\0-\x7f]/.test(uri))) break;
      for (const [index, uri] of chosen.entries()) {
        if (uris[index] !== uri)
          parsed.otherSpellings.set(uri, [...(parsed.otherSpellings.get(uri) ?? []), uris[index]]);
      }
    } catch (error) {
      failure ??= error;
    }
  }
  if (parsed) return parsed;
  throw new Error(`${messageOf(failure)} Its text is not UTF-8, which glTF requires.`, { cause: failure });
}

export function parseJson(bytes: Bytes, name: string): ParsedJson {
  checkLimit(`"${name}"`, bytes.length, 'bytes of JSON', limits.jsonBytes);
  const text = decodeUnicode(bytes);
  return text === undefined ? parseCodePages(bytes, name) : { json: parseText(text, name) };
}
