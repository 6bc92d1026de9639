import type { NumberRow, SettingRow } from '../../internal.ts';
import { dropdown, el } from './dom.ts';

export type Value = string | number | boolean;

/** What a slider spans, where that is less than what may be typed. */
export interface SliderRange {
  min: number;
  max: number;
  logarithmic?: boolean;
  /** The value that leaves the choice to the library. Its box is empty, and reads "auto". */
  automatic?: number;
}

export interface Field {
  element: HTMLElement;
  show(value: Value, range?: SliderRange): void;
}

/** `bleedStrength` becomes "Bleed strength". */
export function labelOf(name: string): string {
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

export function fieldRow(label: string, help: string, ...controls: HTMLElement[]): HTMLElement {
  return el('label.field', { 'data-help': help }, el('span', {}, label), ...controls);
}

export function checkField(label: string, help: string, onChange: (value: boolean) => void): Field {
  const box = el('input', { type: 'checkbox', role: 'switch' });
  box.addEventListener('change', () => onChange(box.checked));
  return { element: fieldRow(label, help, box), show: (value) => (box.checked = value === true) };
}

export function choiceField(
  label: string,
  help: string,
  options: [string | number, string][],
  onChange: (value: string) => void,
): Field & { select: HTMLSelectElement } {
  const select = dropdown(label, options, onChange);
  return { element: fieldRow(label, help, select), select, show: (value) => (select.value = String(value)) };
}

function numberField<Settings>(
  label: string,
  help: string,
  row: NumberRow<Settings>,
  onChange: (value: number) => void,
): Field {
  const box = el('input', { type: 'number', step: row.kind === 'integer' ? 1 : 'any', 'aria-label': label });
  const slider = el('input', { type: 'range', 'aria-label': `${label} slider` });
  let shown = row.default;
  let isLogarithmic = false;
  let automatic: number | undefined;
  const fillBox = (): string => (box.value = shown === automatic ? '' : String(shown));

  slider.addEventListener('input', () => {
    const value = isLogarithmic ? 10 ** slider.valueAsNumber : slider.valueAsNumber;
    onChange(row.kind === 'integer' ? Math.round(value) : Number(value.toPrecision(3)));
  });
  box.addEventListener('change', () => {
    onChange(box.value ? box.valueAsNumber : (automatic ?? NaN));
    // A refused value gives way to the one in force.
    fillBox();
  });

  function show(value: Value, range: SliderRange = row): void {
    shown = Number(value);
    isLogarithmic = !!range.logarithmic;
    automatic = range.automatic;
    box.placeholder = automatic === undefined ? '' : 'auto';
    const [min, max, position] = [range.min, range.max, shown].map((end) => (isLogarithmic ? Math.log10(end) : end));
    const step = row.kind === 'integer' && !isLogarithmic ? 1 : 10 ** Math.floor(Math.log10((max - min) / 100));
    Object.assign(slider, { min, max, step, value: position });
    slider.style.setProperty('--filled', `${(100 * (position - min)) / (max - min)}%`);
    fillBox();
  }
  return { element: el('div.field', { 'data-help': help }, el('span', {}, label), slider, box), show };
}

/** The control for one row of a settings table. */
export function settingField<Settings>(
  name: string,
  row: SettingRow<Settings> & { help: string },
  onChange: (value: Value) => void,
): Field {
  const label = labelOf(name);
  if (row.kind === 'boolean') return checkField(label, row.help, onChange);
  if (row.kind === 'choice')
    return choiceField(
      label,
      row.help,
      row.choices.map((choice) => [choice, choice]),
      onChange,
    );
  return numberField(label, row.unit ? `${row.help} In ${row.unit}.` : row.help, row, onChange);
}

export function section(title: string, open: boolean, ...children: HTMLElement[]): HTMLElement {
  return el('details.section', { open }, el('summary', {}, title), ...children);
}
