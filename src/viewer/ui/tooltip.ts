import { el } from './dom.ts';

/** Pixels between the tooltip and its subject, or the window's edge. */
const gap = 8;
const hoverDelayMs = 250;

/** Shows the `data-help` of whatever is under the mouse, has the keyboard's focus, or was tapped. */
export function createTooltip(): HTMLElement {
  const tooltip = el('p.card.tooltip', { id: 'tooltip', role: 'tooltip', hidden: true });
  const subjectOf = (target: EventTarget | null): HTMLElement | null =>
    target instanceof Element ? target.closest<HTMLElement>('[data-help]') : null;
  let described: Element | undefined;
  let hovered: EventTarget | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function show(target: EventTarget | null): void {
    clearTimeout(timer);
    timer = undefined;
    described?.removeAttribute('aria-describedby');
    const subject = subjectOf(target);
    tooltip.hidden = !subject?.checkVisibility();
    if (!subject || tooltip.hidden) return;
    (described = target as Element).setAttribute('aria-describedby', tooltip.id);
    tooltip.textContent = subject.dataset.help ?? '';
    const box = subject.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    // Beside a list, so that it covers none of the rows; otherwise above or below.
    const list = subject.closest('.overlay, .sheet')?.getBoundingClientRect();
    const beside =
      list && [list.right + gap, list.left - gap - width].find((x) => x >= gap && x + width <= innerWidth - gap);
    const above = box.top - gap - height;
    const [x, y] = beside ? [beside, box.top] : [box.left, above >= gap ? above : box.bottom + gap];
    const within = (start: number, room: number): number => Math.max(gap, Math.min(start, room - gap));
    tooltip.style.translate = `${within(x, innerWidth - width)}px ${within(y, innerHeight - height)}px`;
  }

  addEventListener('pointerover', ({ target, pointerType }) => {
    if (pointerType === 'touch') return;
    hovered = target;
    // The overlay's rows are replaced under a resting pointer, which must not start the delay again.
    if (tooltip.hidden && subjectOf(target)) timer ??= setTimeout(() => show(hovered), hoverDelayMs);
    else show(target);
  });
  addEventListener(
    'focusin',
    ({ target }) => target instanceof Element && target.matches(':focus-visible') && show(target),
  );
  addEventListener('focusout', () => show(null));
  addEventListener('keydown', ({ key }) => key === 'Escape' && show(null));
  let isTouch = false;
  addEventListener('pointerdown', ({ pointerType }) => {
    isTouch = pointerType === 'touch';
    show(null);
  });
  addEventListener('click', (event) => {
    const { target } = event;
    if (!isTouch || !(target instanceof Element) || target.closest('button, input, select') || !subjectOf(target))
      return;
    // A tap on a setting's name asks about it, and must not change it.
    event.preventDefault();
    show(target);
  });
  return tooltip;
}
