import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

export interface CaseFolders {
  /** For `loadCase`, by folder and then by name. Each ends in the names of both. */
  urls: string[];
  /** For `runInChrome`: each folder of cases, and the `scenes` folder beside it. */
  folders: Record<string, string>;
}

/** A relative path means the folder that the user ran npm in. */
export const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

function caseNamesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`There is no folder ${folder}.`);
  const names = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'case.json')));
  if (!names.length) throw new Error(`${folder} holds no cases: each is a folder with a case.json.`);
  return names.sort();
}

export function openCaseFolders(paths: readonly string[]): CaseFolders {
  const opened: CaseFolders = { urls: [], folders: {} };
  [...new Set(paths.map(userPath))].forEach((folder, index, all) => {
    const isShared = all.some((other) => other !== folder && basename(other) === basename(folder));
    const prefix = `/cases-${index}/${encodeURIComponent(basename(folder) + (isShared ? `-${index + 1}` : ''))}`;
    opened.urls.push(...caseNamesIn(folder).map((name) => `${prefix}/${encodeURIComponent(name)}`));
    Object.assign(opened.folders, { [`/cases-${index}/scenes`]: resolve(folder, '../scenes'), [prefix]: folder });
  });
  return opened;
}
