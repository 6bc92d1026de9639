import { advise, type Advice } from '../advice.ts';
import { findings } from '../findings.ts';
import { formatError, formatMs, formatNoise } from '../format.ts';
import { passColour } from '../passes.ts';
import { qualityFigures, type Signal } from '../quality.ts';
import { roundingFlag } from '../statistics.ts';
import {
  describeContext,
  listedRows,
  listSettings,
  type Crops,
  type SweepResult,
  type SweepRow,
} from '../sweepResult.ts';
import { formatSpread, mainColumns, passColumns, qualityColumns, signalColumns, type Column } from '../table.ts';
import { stackedBars, swatch, timePlot } from './charts.ts';
import { markup, type Markup } from './markup.ts';

export function definitions(entries: [string, string][]): Markup {
  return markup`<dl>${entries.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

function table(rows: readonly SweepRow[], columns: Column[], interactive: boolean, corner = 'times in ms'): Markup {
  const heading = ({ heading, meaning, pass }: Column): Markup =>
    markup`<th scope="col" ${meaning && markup`title="${heading}: ${meaning}"`}>${pass && swatch(passColour(pass))}${heading}</th>`;
  const cell = (column: Column, row: SweepRow): Markup => {
    const spread = column.spread?.(row);
    return markup`<td>${column.text(row)}${spread && markup`<small>${formatSpread(spread)}</small>`}</td>`;
  };
  const line = (row: SweepRow, index: number): Markup => markup`<tr data-row="${index}">
    <th scope="row">${interactive ? markup`<button title="Apply these settings">${row.label}</button>` : row.label}</th>
    ${columns.map((column) => cell(column, row))}</tr>`;
  return markup`<div class="scroll"><table>
    <thead><tr><th scope="col">${corner}</th>${columns.map(heading)}</tr></thead><tbody>${rows.map(line)}</tbody>
  </table></div>`;
}

function meaningsOf(columns: Column[]): Markup {
  const entries = columns.flatMap(({ heading, meaning }): [string, string][] => (meaning ? [[heading, meaning]] : []));
  return markup`<div class="meanings">${definitions(entries)}</div>`;
}

function cropStrip(result: SweepResult, advised: SweepRow[]): Markup {
  const [rows, { reference }] = [listedRows(result), result];
  const pictures = (label: string, crops: Crops): Markup =>
    markup`<img src="${crops.ao}" alt="Occlusion: ${label}"><img src="${crops.final}" alt="Final picture: ${label}">`;
  const figures = rows.map(
    ({ label, crops, effectMs, noise, error }, index) =>
      crops &&
      markup`<figure data-row="${index}" ${advised.includes(rows[index]) && markup`class="advised"`}>${pictures(label, crops)}
        <figcaption>${label}<small>${effectMs ? formatMs(effectMs) : 0} ms</small>
        ${noise && markup`<small>noise ${formatNoise(noise.visibility)}</small>`}${error && markup`<small>error ${formatError(error.visibility)}</small>`}</figcaption></figure>`,
  );
  const truth =
    reference &&
    markup`<figure>${pictures('reference', reference.crops)}
    <figcaption>reference<small>ray-traced, ${reference.rays} rays a pixel</small></figcaption></figure>`;
  return markup`<div class="crops">${figures}${truth}</div>`;
}

function caveat({ timer, software }: SweepResult): string | undefined {
  if (timer === 'rounded')
    return `Chrome rounded the timestamps to 0.066 ms, so times are means. To stop that, enable ${roundingFlag}.`;
  return software ? 'A software adapter ran this: its times say little about a graphics card.' : undefined;
}

/** One signal's plots and figures. Nothing for a sweep that measured neither its noise nor its error. */
function signalSection(rows: SweepRow[], signal: Signal): Markup | false {
  const { noise, rawNoise, error, noisePart, systematic } = qualityFigures(signal);
  const columns = signalColumns(rows, signal);
  return (
    columns.length > 0 &&
    markup`<div class="charts">${timePlot(rows, noise, rawNoise)}${timePlot(rows, error, systematic)}</div>
    ${table(rows, columns, false, signal)}${meaningsOf(qualityColumns(rows, [rawNoise, noisePart, systematic]))}`
  );
}

/** The viewer applies it with a button. A report has no script, so it gives the options. */
function adviceBox({ row, sentence, drawbacks }: Advice, result: SweepResult, interactive: boolean): Markup {
  const changes = Object.entries(row.settings ?? {}).filter(
    ([name, value]) => name === 'samples' || value !== Reflect.get(result.settings, name),
  );
  const action = interactive
    ? markup`<button data-row="${listedRows(result).indexOf(row)}">Apply ${row.label}</button>`
    : markup`<code>${changes.map(([name, value]) => `--set ${name}=${value}`).join(' ')}</code>`;
  return markup`<div class="advice"><p><b>${sentence}</b> ${drawbacks}</p>${action}</div>`;
}

/** A whole result, as the viewer and the HTML report show it. Whatever stands for one of `listedRows` has `data-row`. */
export function resultSections(result: SweepResult, interactive: boolean): Markup {
  const rows = listedRows(result);
  const advice = advise(result);
  const [lead, ...others] = advice.map((each) => adviceBox(each, result, interactive));
  const bounce = qualityFigures('bounce');
  const columns = mainColumns(rows, qualityColumns(rows, [bounce.noise, bounce.error]));
  const [effectColumns, rendererColumns] = [passColumns(rows, true), passColumns(rows, false)];
  const setup: [string, string][] = [
    ['Occlusion', listSettings(result.settings)],
    ['Lighting', listSettings(result.lighting)],
    ['Camera', listSettings(result.camera)],
  ];
  return markup`
    ${lead}
    ${cropStrip(
      result,
      advice.map(({ row }) => row),
    )}
    ${table(rows, columns, interactive)}
    <p class="note">${interactive && 'Click a picture or a row to apply it.'} ${caveat(result)}</p>
    ${others}
    ${meaningsOf(columns)}
    <section class="by-pass"><h3>Time by pass, ms</h3>${stackedBars(rows)}</section>
    ${effectColumns.length > 0 && table(rows, effectColumns, false)}
    <h3>Details</h3>
    <ul class="findings">${findings(result).map((finding) => markup`<li>${finding}</li>`)}</ul>
    ${signalSection(rows, 'visibility')}
    ${signalSection(rows, 'bounce')}
    ${rendererColumns.length > 0 && markup`<details><summary>The renderer's passes</summary>${table(rows, rendererColumns, false)}</details>`}
    <details><summary>Settings and camera</summary>${definitions(setup)}</details>
    <div class="context">
      ${result.overview && markup`<img src="${result.overview}" alt="The view, with the crop marked">`}
      ${definitions(describeContext(result))}
    </div>`;
}
