import { sampleModels, sampleNames, samplePage, type SampleName } from '../state/sampleModels.ts';
import type { ViewerStore } from '../state/state.ts';
import type { Commands } from '../tasks/commands.ts';
import { button, el, outLink, setPressed } from './dom.ts';
import { createSheet } from './sheet.ts';

/** It has no thumbnails, since nothing may be fetched before a click. */
export function createSamplesSheet(store: ViewerStore, commands: Commands): HTMLElement {
  function entry(name: SampleName): HTMLElement {
    const model = sampleModels[name];
    const { title, about, credit, licence } = model;
    const open = button(title, () => {
      store.set({ sheet: undefined });
      commands.openModel({ kind: 'sample', name });
    });
    store.watch(['origin'], ({ origin }) => setPressed(open, origin.kind === 'sample' && origin.name === name));
    const legal = [`${credit}. `, outLink(licence.name, licence.url), ' · ', outLink('Source', samplePage(model))];
    return el('section.section.sample', {}, open, el('p', {}, about), el('p.note', {}, ...legal));
  }
  const note = "A click downloads the model from Khronos' glTF sample assets on GitHub. Some are tens of megabytes.";
  return createSheet(store, 'samples', 'Models', sampleNames.map(entry), el('footer.note', {}, note));
}
