import { formatError, formatMs, formatNoise } from '../../profile/format.ts';
import { captionOf, hasDivider, paneKeys, planPanes } from '../state/panes.ts';
import type { ViewerState, ViewerStore } from '../state/state.ts';
import { el } from './dom.ts';
import { timingsOf } from './timings.ts';

const percent = (fraction: number): string => `${100 * fraction}%`;

function createDivider(store: ViewerStore): HTMLElement {
  const divider = el('div.divider', { role: 'slider', tabindex: 0, 'aria-label': 'Divider' });
  const moveTo = (position: number): void => store.set({ divider: Math.min(1, Math.max(0, position)) });
  divider.addEventListener('pointerdown', (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener('pointermove', (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo(event.clientX / innerWidth);
  });
  divider.addEventListener('keydown', ({ key }) => {
    const step = { ArrowLeft: -0.02, ArrowRight: 0.02, Home: -1, End: 1 }[key];
    if (step) moveTo(store.state.divider + step);
  });
  store.watch(paneKeys, (state) => {
    divider.hidden = !hasDivider(state);
    divider.style.left = percent(state.divider);
    divider.ariaValueNow = String(Math.round(100 * state.divider));
  });
  return divider;
}

/** A caption for each pane that shows: its name, its effect's time, its noise and its error. */
function captions(state: ViewerState): HTMLElement[] {
  const { compare, errors, readings, referenceProgress = 0 } = state;
  return planPanes(state).flatMap((plan, index) => {
    const { effect, destination } = plan;
    const [name, detail] = compare === 'samples' ? [plan.label] : captionOf(plan);
    const ms = timingsOf(readings).pane(index).total?.typical;
    const error = errors[index];
    const noise = state.noise[index];
    const figures = [
      detail,
      ms !== undefined && `${formatMs(ms)} ms`,
      noise && `noise ${formatNoise(noise.visibility)}`,
      error && `error ${formatError(error.visibility)}`,
      effect === 'reference' &&
        (referenceProgress < 1 ? `${Math.floor(100 * referenceProgress)}%` : `${state.rays} rays`),
    ].filter(Boolean);
    if (!destination.width || (compare === 'single' && effect !== 'reference' && state.view !== 'error')) return [];
    const { x, y, width, height } = destination;
    const style = `left:${percent(x)};top:${percent(y)};width:${percent(width)};height:${percent(height)}`;
    const key = state.view === 'error' && compare === 'single' && el('span.heat-key', {}, '0', el('i'), '0.5');
    return el(
      'div.pane',
      { style },
      el('p.card.caption', {}, el('b', {}, name), figures.length > 0 && el('span', {}, figures.join(' · ')), key),
    );
  });
}

/** What lies over the picture itself: the divider and the panes' captions. */
export function createPaneLayer(store: ViewerStore): HTMLElement {
  const panes = el('div.panes');
  store.watch([...paneKeys, 'readings', 'noise', 'errors', 'referenceProgress'], (state) => {
    panes.dataset.compare = hasDivider(state) ? 'divider' : state.compare;
    panes.replaceChildren(...captions(state));
  });
  return el('div', {}, panes, createDivider(store));
}
