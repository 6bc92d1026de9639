import { pinSettings, resetSettings } from '../state/actions.ts';
import type { ViewerStore } from '../state/state.ts';
import type { Commands } from '../tasks/commands.ts';
import { button, el } from './dom.ts';
import { effectSections } from './effectSections.ts';
import { sceneSections } from './sceneSections.ts';
import { createSheet } from './sheet.ts';

export function createPanel(store: ViewerStore, commands: Commands): HTMLElement {
  const footer = el(
    'footer.buttons',
    {},
    button('Copy as code', commands.copyCode, { 'data-help': 'The call that gives this picture in your own program' }),
    button('Copy link', commands.copyLink),
    button('Save PNG', commands.savePng),
    button('Pin to compare', () => pinSettings(store), {
      'data-help': 'Keep these settings on the right of the divider (P)',
    }),
    button('Reset', () => resetSettings(store), { 'data-help': 'Back to the default settings and light' }),
  );
  return createSheet(
    store,
    'settings',
    'Settings',
    [...effectSections(store, commands), ...sceneSections(store, commands)],
    footer,
  );
}
