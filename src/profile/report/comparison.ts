import { formatError, formatMs, formatNoise } from '../format.ts';
import { describeContext, listSettings, resolutionOf, type SweepResult, type SweepRow } from '../sweepResult.ts';
import { markup, type Markup } from './markup.ts';

/** Rows pair up by what a sweep can vary, since their labels depend on what else was swept. */
function rowKey(row: SweepRow): string {
  const { method, samples, settings } = row;
  return [method, samples, resolutionOf(row), settings?.bleed, settings?.blurKernel].join();
}

export function pairRows(a: SweepResult, b: SweepResult): { label: string; a?: SweepRow; b?: SweepRow }[] {
  const unpaired = [...b.rows];
  const pairs = a.rows.map((row) => {
    const index = unpaired.findIndex((other) => rowKey(other) === rowKey(row));
    return { label: row.label, a: row, b: index < 0 ? undefined : unpaired.splice(index, 1)[0] };
  });
  return [...pairs, ...unpaired.map((row) => ({ label: row.label, b: row }))];
}

/** What differs between two runs apart from the machine. */
export function mismatches(a: SweepResult, b: SweepResult): string[] {
  const shared = Object.keys(a.settings).filter((name) => name in b.settings && name !== 'samples');
  // A run from before this setting had 1.
  const bleedRadius = ({ settings }: SweepResult): number => settings.bleedRadius ?? 1;
  const aspects: Record<string, (result: SweepResult) => string> = {
    scene: (result) => result.scene,
    size: (result) => result.size.join(),
    camera: (result) => listSettings(result.camera),
    tracing: ({ settings }) => (settings.traced ? settings.reach : ''),
    settings: (result) => shared.map((name) => Reflect.get(result.settings, name)).join() + ` ${bleedRadius(result)}`,
  };
  return Object.keys(aspects).filter((name) => aspects[name](a) !== aspects[name](b));
}

export function comparisonSection(a: SweepResult, b: SweepResult): Markup {
  const time = (ms?: number): string => (ms === undefined ? '–' : formatMs(ms));
  const times = (first?: number, second?: number): Markup =>
    markup`<td>${time(first)}</td><td>${time(second)}</td><td><b>${first && second ? `${(second / first).toFixed(2)}×` : '–'}</b></td>`;
  const lines = pairRows(a, b).map(
    (pair) => markup`<tr><th scope="row">${pair.label}</th>
      ${times(pair.a?.effectMs, pair.b?.effectMs)}${times(pair.a?.frameMs, pair.b?.frameMs)}
      <td>${formatNoise(pair.a?.noise?.visibility)}</td><td>${formatNoise(pair.b?.noise?.visibility)}</td>
      <td>${formatError(pair.a?.error?.visibility)}</td><td>${formatError(pair.b?.error?.visibility)}</td></tr>`,
  );
  const headings = [
    'times in ms',
    'effect A',
    'effect B',
    'B / A',
    'frame A',
    'frame B',
    'B / A',
    'noise A',
    'noise B',
    'error A',
    'error B',
  ];
  const summary = (result: SweepResult): string =>
    describeContext(result)
      .map(([, value]) => value)
      .join(' · ');
  const differing = mismatches(a, b);
  return markup`<section class="comparison"><h3>Two runs</h3>
    <dl><dt>A</dt><dd>${summary(a)}</dd><dt>B</dt><dd>${summary(b)}</dd></dl>
    ${differing.length > 0 && markup`<p class="note warning">These runs also differ in: ${differing.join(', ')}.</p>`}
    <div class="scroll"><table><thead><tr>${headings.map((text) => markup`<th scope="col">${text}</th>`)}</tr></thead>
    <tbody>${lines}</tbody></table></div><h3>Run A</h3></section>`;
}
