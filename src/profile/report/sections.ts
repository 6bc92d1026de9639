import { findings } from '../findings.ts';
import { formatError, formatMs, formatNoise } from '../format.ts';
import { passColour } from '../passes.ts';
import { qualityFigures, type Signal } from '../quality.ts';
import { roundingFlag } from '../statistics.ts';
import { describeContext, listSettings, type Crops, type SweepResult, type SweepRow } from '../sweepResult.ts';
import { formatSpread, mainColumns, passColumns, signalColumns, type Column } from '../table.ts';
import { stackedBars, swatch, timePlot } from './charts.ts';
import { markup, type Markup } from './markup.ts';

export function definitions(entries: [string, string][]): Markup {
  return markup`<dl>${entries.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

function table(rows: readonly SweepRow[], columns: Column[], interactive: boolean, corner = 'times in ms'): Markup {
  const heading = ({ heading, pass }: Column): Markup =>
    markup`<th scope="col">${pass && swatch(passColour(pass))}${heading}</th>`;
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

function cropStrip({ rows, reference }: SweepResult): Markup {
  const pictures = (label: string, crops: Crops): Markup =>
    markup`<img src="${crops.ao}" alt="Occlusion: ${label}"><img src="${crops.final}" alt="Final picture: ${label}">`;
  const figures = rows.map(
    ({ label, crops, effectMs, noise, error }, index) =>
      crops &&
      markup`<figure data-row="${index}">${pictures(label, crops)}
        <figcaption>${label}<small>${effectMs ? formatMs(effectMs) : 0} ms${noise && ` · noise\u00a0${formatNoise(noise.visibility)}`}${error && ` · error\u00a0${formatError(error.visibility)}`}</small></figcaption></figure>`,
  );
  const truth =
    reference &&
    markup`<figure>${pictures('ray-traced', reference.crops)}
    <figcaption>ray-traced<small>${reference.rays} rays a pixel</small></figcaption></figure>`;
  return markup`<div class="crops">${figures}${truth}</div>`;
}

function caveat({ timer, software }: SweepResult): string | undefined {
  if (timer === 'rounded')
    return `Chrome rounded the timestamps to 0.066 ms, so times are means. To stop that, enable ${roundingFlag}.`;
  return software ? 'A software adapter ran this: its times say little about a graphics card.' : undefined;
}

/** One signal's plots and figures. Nothing for a sweep that measured neither its noise nor its error. */
function signalSection({ rows, methodTwin }: SweepResult, signal: Signal): Markup | false {
  const { noise, rawNoise, error, systematic } = qualityFigures(signal);
  const twins = methodTwin ? [methodTwin] : [];
  const columns = signalColumns(rows, signal);
  return (
    columns.length > 0 &&
    markup`<div class="charts">${timePlot(rows, twins, noise, rawNoise)}${timePlot(rows, twins, error, systematic)}</div>
    ${table(rows, columns, false, signal)}`
  );
}

/** A whole result, as the viewer and the HTML report show it. Whatever stands for a row has `data-row`. */
export function resultSections(result: SweepResult, interactive: boolean): Markup {
  const { rows, camera } = result;
  const note = caveat(result);
  const rendererColumns = passColumns(rows, false);
  const setup: [string, string][] = [
    ['Occlusion', listSettings(result.settings)],
    ['Lighting', listSettings(result.lighting)],
    ['Camera', listSettings(camera)],
  ];
  return markup`
    <ul class="findings">${findings(result).map((finding) => markup`<li>${finding}</li>`)}</ul>
    ${table(rows, mainColumns(rows), interactive)}
    <p class="note">± is half the interquartile range. Increase is in frame time, over no occlusion.
      ${rows.some((row) => row.noise) && 'Noise is how much a pixel changes with the sampling pattern (RMS).'}
      ${rows.some((row) => row.error) && 'Error is its distance from ray tracing (RMS).'} ${interactive && 'Click a row to apply it.'} ${note}</p>
    ${signalSection(result, 'visibility')}
    <h3>The same crop from every row</h3>${cropStrip(result)}
    ${signalSection(result, 'bounce')}
    <section class="by-pass"><h3>Time by pass, ms</h3>${stackedBars(rows)}</section>
    ${rendererColumns.length > 0 && markup`<details><summary>The renderer's passes</summary>${table(rows, rendererColumns, false)}</details>`}
    <details><summary>Settings and camera</summary>${definitions(setup)}</details>
    <div class="context">
      ${result.overview && markup`<img src="${result.overview}" alt="The view, with the crop marked">`}
      ${definitions(describeContext(result))}
    </div>`;
}
