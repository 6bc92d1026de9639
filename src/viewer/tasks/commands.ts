import { sweepExports, type ExportName } from '../../profile/exports.ts';
import { errorMessage } from '../../profile/format.ts';
import { settingsAsCode } from '../../profile/settingChanges.ts';
import { pngBlob } from '../stage/pixels.ts';
import type { Screen } from '../stage/screen.ts';
import { toggleSheet } from '../state/actions.ts';
import type { Link } from '../state/readLink.ts';
import type { ModelOrigin, NamedBlob } from '../state/request.ts';
import { notify } from '../state/state.ts';
import { writeLink } from '../state/writeLink.ts';
import type { App } from './app.ts';
import { checkThisGpu } from './check.ts';
import { openFiles, openModel } from './files.ts';
import { fitToBudget, sweepView } from './lab.ts';

/** What the controls can start. None of these throws: a failure becomes a notice. */
export interface Commands {
  attempt(action: () => unknown): void;
  openFiles(files: NamedBlob[] | Promise<NamedBlob[]>): void;
  openModel(origin: ModelOrigin, sceneIndex?: number): void;
  /** The first opening starts a sweep. */
  toggleLab(): void;
  sweep(): void;
  fitToBudget(ms: number): void;
  exportResult(name: ExportName): void;
  check(): void;
  copyCheckReport(): void;
  savePng(): void;
  copyCode(): void;
  copyLink(): void;
}

function download(blob: Blob, sceneName: string, ending: string): void {
  const stem = sceneName
    .replace(/\.\w{2,4}$/, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 60);
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: `${stem}-${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function createCommands(app: App, screen: Screen, link: Link): Commands {
  const { store, status } = app;

  async function attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      notify(status, 'error', errorMessage(error));
    }
  }

  async function copy(what: string, text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      notify(status, 'info', `Copied ${what}.`);
    } catch {
      notify(status, 'warning', `The browser would not copy ${what}. Here it is:`, [text]);
    }
  }

  async function savePng(): Promise<void> {
    const { scene, view, settings } = store.state;
    const blob = await pngBlob(await screen.read());
    download(blob, scene.name, `${view}-${settings.method}-${settings.samples}.png`);
  }

  const sweep = (): unknown => attempt(() => sweepView(app));
  return {
    attempt,
    openFiles: (files) => attempt(async () => openFiles(app, await files, link)),
    openModel: (origin, sceneIndex) => attempt(() => openModel(app, origin, sceneIndex)),
    toggleLab() {
      toggleSheet(store, 'lab');
      if (store.state.sheet === 'lab' && !store.state.result) sweep();
    },
    sweep,
    fitToBudget: (ms) => attempt(() => fitToBudget(app, ms)),
    exportResult(name) {
      const { result } = store.state;
      const { write, type, extension } = sweepExports[name];
      if (result) download(new Blob([write(result)], { type }), result.scene, `sweep.${extension}`);
    },
    check: () => attempt(() => checkThisGpu(app)),
    copyCheckReport: () => copy('the report', store.state.checkReport?.text ?? ''),
    savePng: () => attempt(savePng),
    copyCode: () => copy('the code', settingsAsCode(store.state.settings)),
    copyLink: () => copy('the link', new URL(writeLink(store.state), location.href).href),
  };
}
