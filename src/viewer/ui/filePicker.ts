import { namedBlob } from '../input/drop.ts';
import type { Commands } from '../tasks/commands.ts';
import { el } from './dom.ts';

/** Any file may be picked by default, since models often have wrong extensions. */
export function pickFiles(commands: Commands, { folder = false, accept = '' } = {}): void {
  const input = el('input', { type: 'file', multiple: true, webkitdirectory: folder, accept });
  input.addEventListener('change', () => commands.openFiles([...(input.files ?? [])].map(namedBlob)));
  input.click();
}
