import { memoize } from '../memoize.ts';
import { archivePages, decode437 } from './codePages.ts';
import { createPathMatcher, decodePercent, normalizePath } from './paths.ts';
import type { OpenedModel, StoredFile } from './types.ts';

/** One way to read the names that are not Unicode, and to write a URI so that it can be compared with them. */
interface Spelling {
  ofFile(file: StoredFile): string | undefined;
  ofUri?(uri: string): string;
}

const masked = (text: string): string => text.normalize('NFC').replace(/[^\0-\x7f]/g, '\ufffd');

const spellings: Spelling[] = [
  { ofFile: ({ path }) => path },
  ...archivePages.map(({ decode }): Spelling => ({
    ofFile: ({ path, rawPath }) => (rawPath ? decode(rawPath) : path),
  })),
  // In any other code page of one byte a letter, a name is known by its length and its ASCII letters.
  {
    ofFile: ({ path, rawPath }) => (rawPath ? masked(decode437(rawPath)) : path),
    ofUri: (uri) => masked(decodePercent(uri)),
  },
];

/** Finds the files that `model` names. The model's URIs decide which code page an archive's names are in. */
export function sideFileReader(files: StoredFile[], model: StoredFile): OpenedModel['readSideFile'] {
  const finderFor = memoize(({ ofFile, ofUri = (uri) => uri }: Spelling) => {
    const pathOf = (file: StoredFile): string => normalizePath(ofFile(file) ?? '');
    const byPath = new Map<string, StoredFile | undefined>();
    for (const file of files) {
      // Two names that a spelling cannot tell apart match nothing.
      byPath.set(pathOf(file), file.rawPath && byPath.has(pathOf(file)) ? undefined : file);
    }
    byPath.delete('');
    const match = createPathMatcher([...byPath.keys()], pathOf(model));
    return (uri: string) => byPath.get(match(ofUri(uri)) ?? '');
  });
  const tried = files.some(({ rawPath }) => rawPath) ? spellings : spellings.slice(0, 1);
  return async (uri) => {
    for (const spelling of tried) {
      const file = finderFor(spelling)(uri);
      if (file) return file.read();
    }
    return undefined;
  };
}
