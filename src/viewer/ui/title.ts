import { sampleModels, samplePage } from '../state/sampleModels.ts';
import type { ViewerStore } from '../state/state.ts';
import { el, outLink } from './dom.ts';

/** Says what is shown, whose model it is, and how to show one's own. */
export function createTitle(store: ViewerStore): HTMLElement {
  const [name, credit] = [el('b'), el('p.note.credit')];
  const hint = el(
    'span',
    {},
    el('span.with-mouse', {}, 'Drop a glTF file to see your own.'),
    el('span.with-touch', {}, 'The folder opens your own.'),
  );
  const title = el(
    'div.card.title',
    {},
    el('h1', {}, 'Ambient occlusion and colour bleeding'),
    el('p.note', {}, name, ' · ', hint),
    credit,
  );
  store.watch(['scene', 'origin'], ({ scene, origin }) => {
    name.textContent = scene.name;
    const model = origin.kind === 'sample' ? sampleModels[origin.name] : undefined;
    credit.hidden = !model;
    if (!model) return;
    const { licence } = model;
    credit.replaceChildren(
      `${model.credit}. `,
      outLink(licence.name, licence.url),
      ' · ',
      outLink('Source', samplePage(model)),
    );
  });
  // Four panes need their corners.
  store.watch(['compare'], ({ compare }) => (title.hidden = compare === 'samples'));
  return title;
}
