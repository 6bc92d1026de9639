import type { ViewerState, ViewerStore } from '../state/state.ts';
import { el, iconButton } from './dom.ts';

/** A card at the side of the picture. One is open at a time; on closing, it hands the focus back. */
export function createSheet(
  store: ViewerStore,
  name: NonNullable<ViewerState['sheet']>,
  title: string,
  body: HTMLElement[],
  footer: HTMLElement,
): HTMLElement {
  const close = iconButton('close', `Close ${title.toLowerCase()}`, () => store.set({ sheet: undefined }));
  const header = el('header', {}, el('h2', {}, title), close);
  const sheet = el(
    `aside.card.sheet.${name}`,
    { 'aria-label': title, hidden: true },
    header,
    el('div.sheet-body', {}, ...body),
    footer,
  );
  let opener: Element | null = null;
  store.watch(['sheet'], (state) => {
    const isOpen = state.sheet === name;
    if (isOpen) opener = document.activeElement;
    else if (sheet.contains(document.activeElement) && opener instanceof HTMLElement) opener.focus();
    sheet.hidden = !isOpen;
    // By then, controls that were hidden are back.
    if (isOpen) queueMicrotask(() => close.focus());
  });
  return sheet;
}
