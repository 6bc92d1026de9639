import { sweepExports, type ExportName } from '../../profile/exports.ts';
import { errorMessage } from '../../profile/format.ts';
import { settingsAsCode } from '../../profile/settingChanges.ts';
import { pngBlob } from '../stage/pixels.ts';
import { withCaptions } from '../stage/captions.ts';
import type { Screen } from '../stage/screen.ts';
import { toggleSheet } from '../state/actions.ts';
import { planPanes, shownSettings } from '../state/panes.ts';
import type { Link } from '../state/readLink.ts';
import type { ModelOrigin, NamedBlob } from '../state/request.ts';
import { notify, withdraw } from '../state/state.ts';
import { writeLink } from '../state/writeLink.ts';
import type { App } from './app.ts';
import { checkThisGpu } from './check.ts';
import { openFiles } from './files.ts';
import { openModel, type Opening } from './openModel.ts';
import { openingTopic } from './openScene.ts';
import { fitToBudget, sweepView } from './lab.ts';

/** What the controls can start. None of these throws: a failure becomes a notice. */
export interface Commands {
  /** A change of settings that may be refused. */
  attempt(action: () => unknown): void;
  openFiles(files: NamedBlob[] | Promise<NamedBlob[]>): void;
  openModel(origin: ModelOrigin, sceneIndex?: number): void;
  /** Opens a link's model with all its settings. Resolves when that has ended, in any way. */
  restore(origin: ModelOrigin, link: Link): Promise<void>;
  /** The first opening for a scene starts a sweep. */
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

  async function attempt(topic: string, action: () => unknown, canRetry = false): Promise<void> {
    withdraw(status, topic);
    try {
      await action();
    } catch (error) {
      notify(status, 'error', errorMessage(error), {
        topic,
        retry: canRetry ? () => attempt(topic, action, true) : undefined,
      });
    }
  }

  async function copy(what: string, text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      notify(status, 'info', `Copied ${what}.`);
    } catch {
      notify(status, 'warning', `The browser would not copy ${what}. Here it is:`, { details: [text] });
    }
  }

  async function savePng(): Promise<void> {
    const { scene, view, settings } = store.state;
    const blob = await pngBlob(withCaptions(await screen.read(), planPanes(store.state)));
    download(blob, scene.name, `${view}-${settings.method}-${settings.samples}.png`);
  }

  const open = (origin: ModelOrigin, opening: Opening): Promise<void> =>
    attempt(openingTopic, () => openModel(app, origin, opening), origin.kind !== 'files' && origin.kind !== 'builtin');
  const sweep = (): unknown => attempt('measuring', () => sweepView(app));
  store.watch(['settings', 'lighting'], () => withdraw(status, 'setting'));
  return {
    attempt: (action) => attempt('setting', action),
    openFiles: (files) => attempt(openingTopic, async () => openFiles(app, await files, link)),
    openModel: (origin, sceneIndex) => open(origin, { sceneIndex }),
    restore: (origin, restored) => open(origin, { restored }),
    toggleLab() {
      toggleSheet(store, 'lab');
      const { sheet, result, isResultOld, isResultSaved } = store.state;
      if (sheet === 'lab' && (!result || (isResultOld && !isResultSaved))) sweep();
    },
    sweep,
    fitToBudget: (ms) => attempt('measuring', () => fitToBudget(app, ms)),
    exportResult(name) {
      const { result } = store.state;
      const { write, type, extension } = sweepExports[name];
      if (result) download(new Blob([write(result)], { type }), result.scene, `sweep.${extension}`);
    },
    check: () => attempt('measuring', () => checkThisGpu(app)),
    copyCheckReport: () => copy('the report', store.state.checkReport?.text ?? ''),
    savePng: () => attempt('saving', savePng),
    copyCode: () => copy('the code', settingsAsCode(shownSettings(store.state))),
    copyLink: () => copy('the link', new URL(writeLink(store.state), location.href).href),
  };
}
