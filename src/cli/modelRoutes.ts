import { basename, resolve } from 'node:path';
import { findSideFiles } from '../scene/modelFiles.ts';
import { servedModelPath, type ServedModel } from '../viewer/state/request.ts';
import { checkReadable } from './files.ts';
import type { Routes } from './server.ts';

/** The model and its own side files, under numbers, with the list that tells the page which is which. */
export async function modelRoutes(file: string | undefined): Promise<Routes> {
  if (file === undefined) return new Map();
  await checkReadable(file);
  const sideFiles = [...(await findSideFiles(resolve(file)))];
  const urlOf = (index: number): string => `model/${index}`;
  const served: ServedModel = {
    url: urlOf(0),
    name: basename(file),
    sideFiles: Object.fromEntries(sideFiles.map(([uri], index) => [uri, urlOf(index + 1)])),
  };
  const routes: Routes = new Map([[`/${servedModelPath}`, { json: served }]]);
  [resolve(file), ...sideFiles.map(([, path]) => path)].forEach((path, index) =>
    routes.set(`/${urlOf(index)}`, { file: path }),
  );
  return routes;
}
