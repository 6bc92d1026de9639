import type { Pace } from '../pacing.ts';
import type { Progress } from '../progress.ts';
import type { Bytes } from './bytes.ts';
import { openRemoteModel } from './remoteModel.ts';
import { isZip } from './sniff.ts';
import { openStoredModel, storedBlob } from './storedModel.ts';
import type { ModelSource, OpenedModel } from './types.ts';

export async function openModel(
  source: ModelSource,
  signal: AbortSignal,
  pace: Pace,
  progress: Progress,
): Promise<OpenedModel> {
  const pause = (): Promise<void> => pace(() => undefined);
  if ('files' in source) return openStoredModel(source.files.map(storedBlob), pause);
  const remote = await openRemoteModel(source, signal, progress);
  if (!isZip(remote.bytes)) return remote;
  const read = async (): Promise<Bytes> => remote.bytes;
  return openStoredModel([{ path: remote.name, size: remote.bytes.length, read, readStart: read }], pause);
}
