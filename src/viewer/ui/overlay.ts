import { resolutionAt } from '../../internal.ts';
import { effectHelp } from '../../profile/effectSettings.ts';
import { formatBytes, formatChange, formatError, formatMs, formatNoise } from '../../profile/format.ts';
import { qualityFigures } from '../../profile/quality.ts';
import { roundingFlag, sum, wallClockNote } from '../../profile/statistics.ts';
import { showsReference, wantsReference } from '../state/activity.ts';
import { leadingPane, modeOf, paneKeys, planPanes } from '../state/panes.ts';
import type { ViewerState, ViewerStore } from '../state/state.ts';
import { button, el, setPressed } from './dom.ts';
import { frameBar, timingTable } from './overlayRows.ts';
import { timingsOf } from './timings.ts';

function errorText(state: ViewerState): string {
  const { errors, referenceProgress = 0 } = state;
  if (!wantsReference(state)) return '';
  const error = errors[leadingPane(state)] ?? errors.find(Boolean);
  const figures = [
    error && formatError(error.visibility),
    error?.bounce !== undefined && `bounce ${formatError(error.bounce)}`,
  ];
  return [...figures, referenceProgress < 1 && `tracing ${Math.floor(100 * referenceProgress)}%`]
    .filter(Boolean)
    .join(' · ');
}

function noiseText(state: ViewerState): string {
  const first = state.noise[leadingPane(state)];
  return formatNoise(first?.visibility) + (first?.bounce === undefined ? '' : ` · bounce ${formatNoise(first.bounce)}`);
}

const line = (name: string, help: string, ...values: (string | HTMLElement)[]): HTMLElement =>
  el('p.line', { 'data-help': help, tabindex: 0 }, el('span', {}, name), ...values);

const figureHelp = (name: 'noise' | 'error'): string =>
  (['visibility', 'bounce'] as const)
    .map((signal) => qualityFigures(signal)[name])
    .map(({ heading, meaning }) => `The ${heading} is ${meaning}`)
    .join(' ');

/** Keeps the keyboard's place among the rows. */
function refill(table: HTMLElement, html: string): void {
  const rows = (): Element[] => [...table.querySelectorAll('[tabindex]')];
  const focused = rows().findIndex((row) => row.matches(':focus-visible'));
  table.innerHTML = html;
  (rows()[focused] as HTMLElement | undefined)?.focus();
}

/** What each pane's effect runs at, without repeats. */
function resolutionText(state: ViewerState): string {
  const texts = planPanes(state).flatMap(({ effect }) => {
    if (typeof effect === 'string') return [];
    return resolutionAt(effect, state.size) + (effect.resolution === 'auto' ? ' (auto)' : '');
  });
  return [...new Set(texts)].join(' · ');
}

/** The options that have no pass of their own, with where their cost goes. */
function optionLines({ settings: { guardBand, bentNormals }, size: [width, height] }: ViewerState): HTMLElement[] {
  const growth = (1 + (2 * guardBand) / width) * (1 + (2 * guardBand) / height) - 1;
  return [
    ...(guardBand ? [line('Guard band', effectHelp.guardBand, `${formatChange(growth)} G-buffer pixels`)] : []),
    ...(bentNormals ? [line('Bent normals', effectHelp.bentNormals, "in the effect's passes")] : []),
  ];
}

function timerNote({ adapter, readings }: ViewerState): string {
  const { timer } = timingsOf(readings);
  if (timer === 'none') return wallClockNote(adapter.timestamps);
  if (timer === 'exact') return '';
  return `Chrome rounds timestamps to 0.066 ms, so these are means and the 95% figures are coarse. For exact times, enable ${roundingFlag}`;
}

export function createOverlay(store: ViewerStore): HTMLElement {
  const [effectMs, frameMs] = [el('b'), el('b')];
  const bar = el('span.frame-bar');
  const subject = el('span.subject');
  const headline = el(
    'span.headline',
    {},
    subject,
    el('span', {}, effectMs, ' ms effect'),
    el('span', {}, frameMs, ' ms frame'),
    bar,
  );
  const toggle = button(headline, () => store.set({ overlayOpen: !store.state.overlayOpen }), {
    'data-help': 'Show or hide the time of each pass (T)',
  });
  const table = el('div');
  const options = el('div');
  const resolution = el('span.resolution');
  const memory = el('span');
  const noise = el('span.noise-figure');
  const noiseLine = line('Noise', figureHelp('noise'), noise);
  const rays = el('span.rays-state');
  const raysLine = line(
    'Rays',
    'They refine a still view until it has settled. The times above are from before that.',
    rays,
  );
  const error = el('span.error-figure');
  const measure = button('Measure', () => store.set({ measureError: !store.state.measureError }), {
    class: 'chip',
    'aria-label': 'Measure error',
  });
  const errorLine = line('Error', figureHelp('error'), error, measure);
  const adapter = el('p.note.adapter');
  const advice = el('p.note', {}, store.state.adapter.advice);
  const note = el('p.note.warning');
  const details = el(
    'div.details',
    {},
    table,
    line('Resolution', "What the effect runs at, beside the picture's own.", resolution),
    options,
    line('Effect memory', 'GPU memory that the effect holds, outputs included.', memory),
    noiseLine,
    raysLine,
    errorLine,
    adapter,
    advice,
    note,
  );

  store.watch(['readings', 'overlayOpen'], (state) => {
    const timings = timingsOf(state.readings);
    const plans = planPanes(state);
    const show = (ms?: number): string => (ms === undefined ? '–' : formatMs(ms));
    effectMs.textContent = show(timings.pane(leadingPane(state)).total?.typical);
    const isOneOfMany = state.compare !== 'single' && state.compare !== 'none';
    const subjects = [
      isOneOfMany && plans[leadingPane(state)].label,
      state.adapter.software && 'Software times, not a GPU’s',
    ];
    subject.textContent = subjects.filter(Boolean).join(' · ');
    subject.hidden = !subject.textContent;
    frameMs.textContent = show(timings.frame?.typical);
    bar.innerHTML = frameBar(timings, plans).source;
    toggle.ariaExpanded = String(state.overlayOpen);
    details.hidden = !state.overlayOpen;
    // Until new readings come, the old table stays, dimmed, so that the overlay does not jump.
    table.classList.toggle('stale', !timings.count);
    if (!timings.count && state.adapter.timestamps) return;
    if (state.overlayOpen) refill(table, timingTable(timings, plans).source);
    memory.textContent = formatBytes(sum(state.effectBytes));
    note.textContent = timerNote(state);
  });
  // Open, it would hide much of the first of four panes.
  let wasOpen: boolean | undefined;
  store.watch(['compare'], ({ compare, overlayOpen }) => {
    if (compare !== 'samples' && wasOpen === undefined) return;
    const opens = compare !== 'samples' && (overlayOpen || !!wasOpen);
    wasOpen = compare === 'samples' ? overlayOpen : undefined;
    store.set({ overlayOpen: opens });
  });
  store.watch(['errors', 'referenceProgress', 'measureError', 'view', 'compare'], (state) => {
    error.textContent = errorText(state);
    measure.hidden = showsReference(state);
    setPressed(measure, state.measureError);
  });
  store.watch(paneKeys, (state) => (resolution.textContent = resolutionText(state) || '–'));
  store.watch(['noise', 'tracing'], (state) => {
    noise.textContent = noiseText(state);
    rays.textContent = state.tracing ?? 'settled';
    noiseLine.hidden = modeOf(state) === 'traced';
    raysLine.hidden = !noiseLine.hidden;
  });
  store.watch(['settings', 'size'], (state) => options.replaceChildren(...optionLines(state)));
  store.watch(['adapter', 'size'], (state) => {
    adapter.textContent = `${state.size.join('×')} · ${state.adapter.name}${state.adapter.software ? ' · software' : ''}`;
    adapter.title = state.adapter.name;
  });
  return el('section.card.overlay', { 'aria-label': 'Timings' }, toggle, details);
}
