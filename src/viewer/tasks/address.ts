import { readLink } from '../state/readLink.ts';
import type { ModelOrigin } from '../state/request.ts';
import { writeLink } from '../state/writeLink.ts';
import type { App } from './app.ts';
import type { Commands } from './commands.ts';

/** Browsers refuse to rewrite the address many times a second. */
const writeEveryMs = 350;

/**
 * Keeps the page's address a link to the picture, with an entry in the history for each scene. With `keepForNow`, the
 * present address stays until something changes.
 */
export function followInAddress({ store }: App, commands: Commands, keepForNow: boolean): void {
  /** Dropped files, which a link cannot carry, by the key that their entries hold. */
  const dropped = new Map<unknown, ModelOrigin>();
  let shown = store.state;
  let written = keepForNow ? writeLink(shown) : '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** While an entry's scene is loading, the picture on show is not that entry's. */
  let restoring: Promise<void> | undefined;

  function write(): void {
    timer = undefined;
    if (restoring) return;
    const link = writeLink(shown);
    if (link === written) return;
    const { origin } = shown;
    const key = origin.kind === 'files' ? ([...dropped].find(([, own]) => own === origin)?.[0] ?? Math.random()) : null;
    if (key !== null) dropped.set(key, origin);
    history.replaceState(key, '', (written = link));
  }

  function follow(state: typeof shown): void {
    const isNewScene = state.scene !== shown.scene && !restoring;
    // A new export of a dropped file keeps its radius, and takes the old one's place.
    const identity = ({ scene, settings }: typeof shown): string =>
      [scene.name, scene.sceneIndex, settings.radius].join();
    if (isNewScene && identity(state) !== identity(shown)) {
      write();
      history.pushState(null, '');
    }
    shown = state;
    if (isNewScene) {
      written = '';
      write();
    }
    timer ??= setTimeout(write, writeEveryMs);
  }

  addEventListener('popstate', async ({ state: key }) => {
    const link = readLink(location.search);
    const origin = dropped.get(key) ?? link.origin;
    // Without its files, a fresh start asks for them.
    if (!origin) return location.reload();
    const own = (restoring = commands.restore(origin, link));
    await own;
    if (restoring !== own) return;
    [restoring, written] = [undefined, ''];
    write();
  });
  store.watch(
    [
      'scene',
      'environment',
      'camera',
      'animation',
      'seconds',
      'playing',
      'lighting',
      'settings',
      'effectOff',
      'view',
      'compare',
      'pinned',
      'divider',
      'rays',
      'renderScale',
      'measureError',
    ],
    follow,
  );
  store.watch(['scene'], ({ scene }) => (document.title = `${scene.name} · webgpu-ssao`));
}
