import type { Shortcut } from '../input/keys.ts';
import type { ViewerStore } from '../state/state.ts';
import { el, iconButton } from './dom.ts';

type Entry = Pick<Shortcut, 'keys' | 'help'>;

const movement: Entry[] = [
  { keys: ['w', 'a', 's', 'd'], help: 'Fly; Shift is faster' },
  { keys: ['q', 'e'], help: 'Down and up' },
  { keys: ['←', '↑', '↓', '→'], help: 'Turn' },
  { keys: ['=', '-'], help: 'Zoom' },
];
const pointing =
  'Drag to turn. Right-drag, Shift-drag or two fingers pan; the wheel or a pinch zooms. Double-click a spot to go there. ' +
  'Drop a glTF file, a folder, a .zip, an .hdr file or a saved sweep anywhere.';

const keyLabel = (key: string): string => ({ ' ': 'Space', Escape: 'Esc' })[key] ?? key.toUpperCase();

export function createHelp(store: ViewerStore, shortcuts: Shortcut[]): HTMLElement {
  const entry = ({ keys, help }: Entry): HTMLElement =>
    el('li', {}, el('span', {}, help), ...keys.map((key) => el('kbd', {}, keyLabel(key))));
  const close = (): void => store.set({ helpOpen: false });
  const header = el('header', {}, el('h2', {}, 'Keys'), iconButton('close', 'Close keys', close));
  const body = el(
    'div',
    {},
    header,
    el('ul', {}, ...[...shortcuts, ...movement].map(entry)),
    el('p.note', {}, pointing),
  );
  const dialog = el('dialog.card.help', { 'aria-label': 'Keys' }, body);
  dialog.addEventListener('cancel', close);
  dialog.addEventListener('click', ({ target }) => target === dialog && close());
  store.watch(['helpOpen'], ({ helpOpen }) => (helpOpen ? dialog.showModal() : dialog.close()));
  return dialog;
}
