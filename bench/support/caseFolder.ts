import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export interface CaseFolder {
  /** For `loadCase`, in name order. */
  urls: string[];
  /** For `runInChrome`: the cases, and the `scenes` folder beside them. */
  folders: Record<string, string>;
}

/** A relative `path` means the folder that the user ran npm in. */
export function openCaseFolder(path: string): CaseFolder {
  const folder = resolve(process.env.INIT_CWD ?? '.', path);
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  const names = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'case.json')));
  if (!names.length) throw new Error(`${folder} holds no cases: each is a folder with a case.json.`);
  return {
    urls: names.sort().map((name) => `/cases/${encodeURIComponent(name)}`),
    folders: { '/cases': folder, '/scenes': resolve(folder, '../scenes') },
  };
}
