import { sweepExports, type ExportName } from '../../profile/exports.ts';
import { comparisonSection } from '../../profile/report/comparison.ts';
import { markup } from '../../profile/report/markup.ts';
import { resultSections } from '../../profile/report/sections.ts';
import { differingNames } from '../../profile/settingChanges.ts';
import { listedRows } from '../../profile/sweepResult.ts';
import { resultStaleness } from '../state/staleness.ts';
import { applyRow } from '../state/actions.ts';
import type { SweepChoices, ViewerStore } from '../state/state.ts';
import type { Commands } from '../tasks/commands.ts';
import { button, el, setPressed } from './dom.ts';
import { pickFiles } from './filePicker.ts';
import { createProgress } from './progress.ts';
import { createSheet } from './sheet.ts';

const choiceLabels: Record<keyof SweepChoices, string> = {
  method: 'All methods',
  resolution: 'All resolutions',
  bleed: 'Bleed on and off',
  blurKernel: 'Both blur kernels',
  error: 'Error',
};

function startControls(store: ViewerStore, commands: Commands): HTMLElement {
  const chips = (Object.keys(choiceLabels) as (keyof SweepChoices)[]).map((name) => {
    const flip = (choices: SweepChoices): SweepChoices => ({ ...choices, [name]: !choices[name] });
    const chip = button(choiceLabels[name], () => store.set({ sweepChoices: flip(store.state.sweepChoices) }), {
      class: 'chip',
    });
    store.watch(['sweepChoices'], ({ sweepChoices }) => setPressed(chip, sweepChoices[name]));
    return chip;
  });
  const run = button('Run sweep', commands.sweep, { class: 'primary' });
  const budget = el('input', {
    type: 'number',
    step: 'any',
    min: 0,
    value: store.state.adapter.software ? 200 : 1,
    'aria-label': 'Budget in milliseconds',
  });
  const fit = el('button', { title: 'Measure, and apply the lowest-error settings whose passes fit' }, 'Fit to budget');
  const form = el('form', {}, fit, budget, 'ms for the effect');
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    commands.fitToBudget(budget.valueAsNumber);
  });
  store.watch(['measuring'], ({ measuring }) => (run.disabled = fit.disabled = !!measuring));
  return el('div.lab-controls', {}, el('div', {}, run, ...chips), form);
}

function resultView(store: ViewerStore, commands: Commands): HTMLElement {
  const view = el('div.report');
  const rowOf = (element: Element | null): number => Number(element?.getAttribute('data-row') ?? -1);
  store.watch(['result', 'otherResult'], ({ result, otherResult }) => {
    view.innerHTML =
      markup`${result && [otherResult && comparisonSection(result, otherResult), resultSections(result, true)]}`.source;
  });
  store.watch(['result', 'otherResult', 'settings'], ({ result, settings }) => {
    for (const element of view.querySelectorAll('[data-row]')) {
      const own = result && listedRows(result)[rowOf(element)].settings;
      element.classList.toggle('current', !!own && !differingNames(settings, { ...settings, ...own }).length);
    }
  });
  view.addEventListener('click', ({ target }) => {
    const { result } = store.state;
    const row = target instanceof Element && result && listedRows(result)[rowOf(target.closest('[data-row]'))];
    if (result && row) commands.attempt(() => applyRow(store, row, result.scene));
  });
  return view;
}

export function createLab(store: ViewerStore, commands: Commands): HTMLElement {
  const progress = createProgress('Sweep');
  const verdict = el('p.verdict', { role: 'status' });
  const staleness = el('p.note.warning.staleness');
  store.watch(['result', 'isResultOld', 'camera', 'lighting', 'settings', 'size'], (state) => {
    staleness.textContent = resultStaleness(state) ?? '';
  });
  const hint = el(
    'p.note',
    {},
    'A sweep times this view with no occlusion and with 8, 16, 32 and 64 samples, measures their noise, and compares each with ray tracing. Drop a saved JSON here to compare two runs.',
  );
  const exports = (Object.keys(sweepExports) as ExportName[]).map((name) =>
    button(sweepExports[name].label, () => commands.exportResult(name)),
  );
  const open = button('Open a saved run…', () => pickFiles(commands, { accept: '.json' }));
  const forget = button('End comparison', () => store.set({ otherResult: undefined }));

  store.watch(['measuring'], ({ measuring }) => progress.show(measuring?.task === 'sweep' ? measuring : undefined));
  store.watch(['result', 'otherResult', 'verdict'], (state) => {
    verdict.textContent = state.verdict ?? '';
    hint.hidden = !!state.result;
    forget.hidden = !state.otherResult;
    for (const element of exports) element.disabled = !state.result;
  });
  const body = [
    startControls(store, commands),
    progress.element,
    staleness,
    verdict,
    hint,
    resultView(store, commands),
  ];
  return createSheet(store, 'lab', 'Profiling lab', body, el('footer.buttons', {}, ...exports, open, forget));
}
