import { errorMessage } from '../../profile/format.ts';
import { parseSweep } from '../../profile/parseSweep.ts';
import { sweepFormat } from '../../profile/sweepResult.ts';
import type { Link } from '../state/readLink.ts';
import type { NamedBlob } from '../state/request.ts';
import { notify } from '../state/state.ts';
import type { App } from './app.ts';
import { showSavedResult } from './lab.ts';
import { loadEnvironment } from './load.ts';
import { openModel } from './openModel.ts';
import { openingTopic } from './openScene.ts';

/** By content, since extensions are often wrong. */
async function kindOf({ path, blob }: NamedBlob): Promise<'environment' | 'sweep' | 'model'> {
  const start = await blob.slice(0, 256).text();
  if (/^#\?(RADIANCE|RGBE)/.test(start) || /\.hdr$/i.test(path)) return 'environment';
  if (start.includes(`"${sweepFormat}"`)) return 'sweep';
  // A tool may have sorted the members.
  return /\.json$/i.test(path) && (await blob.text()).includes(`"${sweepFormat}"`) ? 'sweep' : 'model';
}

/** Opens whatever was dropped or picked: a model's files, an .hdr file, saved sweeps, or all of them. */
export async function openFiles(app: App, files: NamedBlob[], link: Link): Promise<void> {
  if (!files.length) throw new Error('There were no files in that.');
  const kinds = await Promise.all(files.map(kindOf));
  const ofKind = (kind: (typeof kinds)[number]): NamedBlob[] => files.filter((_, index) => kinds[index] === kind);
  if (ofKind('model').length) await openModel(app, { kind: 'files', files: ofKind('model') }, { waiting: link });
  for (const { path, blob } of ofKind('environment').slice(0, 1))
    app.store.set({ environment: await loadEnvironment(blob, path) });
  for (const { path, blob } of ofKind('sweep')) {
    try {
      showSavedResult(app.store, parseSweep(await blob.text()));
    } catch (error) {
      notify(app.status, 'error', `${path} could not be opened. ${errorMessage(error)}`, { topic: openingTopic });
    }
  }
}
