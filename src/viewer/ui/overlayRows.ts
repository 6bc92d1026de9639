import { formatMs } from '../../profile/format.ts';
import { passColour, passHelp } from '../../profile/passes.ts';
import { markup, type Markup } from '../../profile/report/markup.ts';
import type { Series } from '../../profile/statistics.ts';
import type { PanePlan } from '../state/panes.ts';
import type { NamedSeries, Timings } from './timings.ts';

/** The readings, from zero up to a little over the 95th percentile. */
function historyGraph({ readings, p95 }: Series): Markup {
  const shown = readings.length > 1 ? readings : [readings[0], readings[0]];
  const top = 1.3 * p95 || 1;
  const points = shown.map((ms, index) => `${index},${(1 - Math.min(1, ms / top)).toFixed(2)}`).join(' ');
  const last = shown.length - 1;
  return markup`<svg viewBox="0 0 ${last} 1" preserveAspectRatio="none" aria-hidden="true">
    <polygon points="0,1 ${points} ${last},1"/><polyline points="${points}"/></svg>`;
}

function row(name: string, series: Series, help = '', bar?: { colour: string; fullMs: number }): Markup {
  return markup`<tr class="${bar ? 'pass' : 'total'}" style="--colour:${bar?.colour ?? 'var(--muted)'}" data-help="${help}" tabindex="0">
    <th scope="row" colspan="${bar ? 1 : 2}">${name}</th>
    ${bar && markup`<td class="bar"><i style="width:${(100 * series.typical) / bar.fullMs}%"></i></td>`}
    <td>${formatMs(series.typical)}</td><td class="muted">${formatMs(series.p95)}</td><td>${historyGraph(series)}</td></tr>`;
}

/** The overlay's table: the renderer's passes, each pane's effect, and the frame. */
export function timingTable(timings: Timings, plans: PanePlan[]): Markup {
  const fullMs =
    Math.max(timings.gaps?.typical ?? 0, ...[...timings.passes.values()].map(({ typical }) => typical)) || 1;
  const passRow = ([name, series]: NamedSeries): Markup =>
    row(name, series, passHelp(name), { colour: passColour(name), fullMs });
  const effects = plans.map(({ label }, index) => {
    const { passes, total } = timings.pane(index);
    return (
      total && [
        row(label, total, "The effect's passes together, in milliseconds."),
        plans.length <= 2 && passes.map(passRow),
      ]
    );
  });
  const { frame, cpu, timer } = timings;
  return markup`<table>
    <thead><tr><td></td><td></td><th>${timer === 'rounded' ? 'mean' : 'median'}</th><th>95%</th><th>history</th></tr></thead>
    <tbody>${effects}</tbody>
    <tbody>${timings.renderer.map(passRow)}${timings.gaps && passRow(['between passes', timings.gaps])}</tbody>
    <tbody>${frame && row(timer === 'none' ? 'Frame' : 'GPU frame', frame, 'The whole frame, in milliseconds. At 60 Hz there are 16.7.')}${cpu && row('CPU', cpu, 'Recording and submitting the frame, in milliseconds.')}</tbody>
  </table>`;
}

/** All passes in one bar, the renderer's first. */
export function frameBar(timings: Timings, plans: PanePlan[]): Markup {
  const passes = [...timings.renderer, ...plans.flatMap((_, index) => timings.pane(index).passes)];
  return markup`${passes.map(([name, { typical }]) => markup`<i style="flex:${1000 * typical};background:${passColour(name)}"></i>`)}`;
}
