import { setComparison, toggleSheet } from '../state/actions.ts';
import { isTimed, wantsReference } from '../state/activity.ts';
import type { ViewerStore } from '../state/state.ts';
import { comparisons, viewNames, views, type Comparison, type ViewName } from '../state/views.ts';
import type { Commands } from '../tasks/commands.ts';
import { button, dropdown, el, group, iconButton, setPressed } from './dom.ts';
import { effectButtons } from './effectButtons.ts';
import { pickFiles } from './filePicker.ts';

function playButtons(store: ViewerStore): HTMLElement[] {
  const play = iconButton('play', 'Play', () => store.set({ playing: true }));
  const pause = iconButton('pause', 'Pause', () => store.set({ playing: false }));
  store.watch(['playing', 'animation', 'lighting', 'view', 'compare', 'measureError'], (state) => {
    const hadFocus = document.activeElement === play || document.activeElement === pause;
    const canPlay = isTimed(state) && !wantsReference(state);
    play.hidden = !canPlay || state.playing;
    pause.hidden = !canPlay || !state.playing;
    if (hadFocus) (state.playing ? pause : play).focus();
  });
  return [play, pause];
}

/** What is used all the time, along the bottom edge. */
export function createDock(store: ViewerStore, commands: Commands): HTMLElement {
  const view = dropdown(
    'View',
    viewNames.map((name) => [name, views[name].label]),
    (name) => store.set({ view: name as ViewName }),
  );
  const compare = dropdown('Comparison', Object.entries(comparisons), (name) =>
    setComparison(store, name as Comparison),
  );
  const magnifier = iconButton('magnifier', 'Magnifier', () => store.set({ magnifier: !store.state.magnifier }));
  const sweep = button('Sweep', commands.toggleLab, {
    class: 'primary',
    'data-help': 'Compare 8, 16, 32 and 64 samples by time, noise, error and picture (L)',
  });
  store.watch(['view', 'compare', 'magnifier', 'measuring'], (state) => {
    view.value = state.view;
    compare.value = state.compare;
    setPressed(magnifier, state.magnifier);
    sweep.textContent =
      state.measuring?.task === 'sweep' ? `Sweep ${Math.floor(100 * state.measuring.fraction)}%` : 'Sweep';
  });
  const { mode, reach, bleed, samples, method, preset } = effectButtons(store);
  const row = (...children: HTMLElement[]): HTMLElement => el('div.dock-row', {}, ...children);
  const dock = el(
    'nav.card.dock',
    { 'aria-label': 'Picture' },
    row(mode, reach, group('Compare', compare, sweep)),
    row(samples, bleed, method),
    row(preset, group('View', view, magnifier, ...playButtons(store))),
  );
  // Its rows wrap with the window, and what stands above it must follow.
  new ResizeObserver(() => document.body.style.setProperty('--dock', `${dock.offsetHeight}px`)).observe(dock);
  return dock;
}

export function createCorner(store: ViewerStore, commands: Commands): HTMLElement {
  const settings = iconButton('settings', 'Settings', () => toggleSheet(store, 'settings'));
  const samples = button('Models', () => toggleSheet(store, 'samples'), {
    'data-help': 'Open Sponza or another model',
  });
  store.watch(['sheet'], ({ sheet }) => {
    setPressed(settings, sheet === 'settings');
    setPressed(samples, sheet === 'samples');
  });
  const open = iconButton('open', 'Open a model', () => pickFiles(commands));
  return el(
    'nav.card.corner',
    { 'aria-label': 'Viewer' },
    samples,
    open,
    iconButton('check', 'Check this GPU', commands.check),
    iconButton('help', 'Keys', () => store.set({ helpOpen: true })),
    settings,
  );
}
