import type { Notice, StatusStore } from '../state/state.ts';
import { button, el, iconButton } from './dom.ts';
import { createProgress } from './progress.ts';

/** Warnings and errors stay until they are dismissed. */
const infoMs = 10_000;

export function createNotices(status: StatusStore): HTMLElement {
  const list = el('div', { 'aria-live': 'polite' });
  const elements = new Map<Notice, HTMLElement>();

  function build(notice: Notice): HTMLElement {
    const { kind, text, details, retry } = notice;
    const dismiss = (): void => status.set({ notices: status.state.notices.filter((other) => other !== notice) });
    if (kind === 'info') setTimeout(dismiss, infoMs);
    const more = details && el('ul', {}, ...details.map((detail) => el('li', {}, detail)));
    return el(
      'div.card.notice',
      { 'data-kind': kind, role: kind === 'error' && 'alert' },
      el('div', {}, text, more),
      retry && button('Retry', retry),
      iconButton('close', 'Dismiss', dismiss),
    );
  }

  status.watch(['notices'], ({ notices }) => {
    for (const [notice, element] of elements) {
      if (notices.includes(notice)) continue;
      element.remove();
      elements.delete(notice);
    }
    for (const notice of notices) if (!elements.has(notice)) elements.set(notice, list.appendChild(build(notice)));
  });

  const progress = createProgress('Loading');
  progress.element.classList.add('card');
  status.watch(['loading'], ({ loading }) => progress.show(loading));
  return el('div.notices', {}, progress.element, list);
}
