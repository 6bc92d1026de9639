import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { errorMessage } from '../profile/format.ts';

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

async function explaining<Result>(
  verb: 'read' | 'write',
  path: string,
  action: () => Promise<Result>,
): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error);
    throw new Error(`Cannot ${verb} ${path}: ${cause}.`, { cause: error });
  }
}

export function checkReadable(path: string): Promise<void> {
  return explaining('read', path, async () => {
    const stats = await stat(path);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? 'it is a folder; name the file in it' : 'it is not a file');
    await access(path, constants.R_OK);
  });
}

/** Fails now, and not after a long render. Missing folders are fine; they are made on writing. */
export function checkWritable(path: string): Promise<void> {
  return explaining('write', path, async () => {
    for (let nearest = resolve(path); ; nearest = dirname(nearest)) {
      const stats = await stat(nearest).catch((error: NodeJS.ErrnoException) => {
        // A path under a file gives ENOTDIR, but ENOENT on Windows.
        if (!['ENOENT', 'ENOTDIR'].includes(error.code ?? '') || nearest === dirname(nearest)) throw error;
      });
      if (!stats) continue;
      const isOutput = nearest === resolve(path);
      if (stats.isDirectory() === isOutput) throw new Error(isOutput ? 'it is a folder' : causes.ENOTDIR);
      return access(nearest, constants.W_OK);
    }
  });
}

/** The file that a path means, through any symbolic links. */
export const realPath = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

/** Writes every file beside its place before moving any there, so that a failure leaves the old ones whole. */
export async function writeOutputs(outputs: [path: string, content: string | Uint8Array][]): Promise<void> {
  const drafts: { path: string; place: string; draft: string }[] = [];
  try {
    for (const [path, content] of outputs) {
      await explaining('write', path, async () => {
        const existing = await stat(path).catch(() => undefined);
        // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
        if (existing && !existing.isFile()) return writeFile(path, content);
        const place = await realPath(path);
        const draft = join(dirname(place), `.${randomUUID()}.part`);
        await mkdir(dirname(place), { recursive: true });
        drafts.push({ path, place, draft });
        await writeFile(draft, content, { mode: existing?.mode });
      });
    }
    for (const { path, place, draft } of drafts) await explaining('write', path, () => rename(draft, place));
  } finally {
    await Promise.all(drafts.map(({ draft }) => rm(draft, { force: true })));
  }
}
