import type { ViewerStore } from '../state/state.ts';
import { writeLink } from '../state/writeLink.ts';

/** Browsers refuse to rewrite the address many times a second. */
const writeEveryMs = 350;

/** Keeps the page's address a link to the picture. With `keepForNow`, the present one stays until something changes. */
export function followInAddress(store: ViewerStore, keepForNow: boolean): void {
  let written = keepForNow ? writeLink(store.state) : '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  const write = (): void => {
    timer = undefined;
    const link = writeLink(store.state);
    if (link !== written) history.replaceState(undefined, '', (written = link));
  };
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
      'view',
      'compare',
      'pinned',
      'divider',
      'rays',
      'renderScale',
      'measureError',
    ],
    () => (timer ??= setTimeout(write, writeEveryMs)),
  );
  store.watch(['scene'], ({ scene }) => (document.title = `${scene.name} · webgpu-ssao`));
}
