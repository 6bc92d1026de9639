import type { Progress } from '../state/state.ts';
import { button, el } from './dom.ts';

export function createProgress(label: string): { element: HTMLElement; show(progress: Progress | undefined): void } {
  let shown: Progress | undefined;
  const stage = el('span');
  const bar = el('progress', { max: 1, 'aria-label': label });
  const element = el(
    'div.progress',
    {},
    el('div', {}, stage, bar),
    button('Cancel', () => shown?.cancel()),
  );
  return {
    element,
    show(progress) {
      shown = progress;
      element.hidden = !progress;
      if (!progress) return;
      stage.textContent = progress.stage;
      bar.value = progress.fraction;
    },
  };
}
