import { basename, resolve } from 'node:path';
import type { Job } from '../viewer/jobs.ts';
import { checkReadable, checkWritable, realPath } from './files.ts';
import { modelRoutes } from './modelRoutes.ts';
import { requestFrom, UsageError, type PictureOptions } from './options.ts';
import type { Routes } from './server.ts';

async function checkOutputs(outputs: string[], routes: Routes): Promise<void> {
  const inputs = [...routes.values()].flatMap((route) => ('file' in route ? [route.file] : []));
  const taken = new Set(await Promise.all(inputs.map(realPath)));
  for (const path of outputs) {
    if (!path) throw new UsageError('The name of an output file is empty.');
    const place = await realPath(path);
    if (taken.has(place)) throw new UsageError(`${path} is also an input or another output; choose another name.`);
    taken.add(place);
    await checkWritable(path);
  }
}

/** Checks all that can be checked without Chrome. */
export async function prepareJob(
  file: string | undefined,
  options: PictureOptions,
  outputs: string[],
): Promise<{ job: Job; routes: Routes }> {
  const { builtin, hdr, size, error = false } = options;
  if (file !== undefined && builtin) throw new UsageError('Give a file or --builtin, not both.');
  const origin: Job['origin'] =
    file === undefined ? { kind: 'builtin', name: builtin ?? 'atrium' } : { kind: 'served' };
  const job: Job = { origin, request: requestFrom(options), size, error };
  const routes = await modelRoutes(file);
  if (hdr !== undefined) {
    await checkReadable(hdr);
    routes.set('/environment', { file: resolve(hdr) });
    job.environment = { url: 'environment', name: basename(hdr) };
  }
  await checkOutputs(outputs, routes);
  return { job, routes };
}
