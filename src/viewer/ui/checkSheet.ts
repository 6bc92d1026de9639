import type { ViewerStore } from '../state/state.ts';
import type { Commands } from '../tasks/commands.ts';
import { button, el } from './dom.ts';
import { createProgress } from './progress.ts';
import { createSheet } from './sheet.ts';

export function createCheckSheet(store: ViewerStore, commands: Commands): HTMLElement {
  const progress = createProgress('Check');
  const about = el('p.note', {}, 'This draws small scenes with known answers, with every method and option.');
  const verdict = el('p', { role: 'status' });
  const text = el('pre.check-report');
  const again = button('Check again', commands.check);
  const copy = button('Copy report', commands.copyCheckReport);
  store.watch(['measuring', 'checkReport'], ({ measuring, checkReport }) => {
    const isRunning = measuring?.task === 'check';
    const report = isRunning ? undefined : checkReport;
    progress.show(isRunning ? measuring : undefined);
    verdict.hidden = !report;
    verdict.textContent = report?.passed ? 'All is well.' : 'Something is wrong. Please paste this into a bug report.';
    verdict.classList.toggle('warning', !report?.passed);
    text.textContent = report?.text ?? '';
    again.disabled = !!measuring;
    copy.disabled = !report;
  });
  return createSheet(
    store,
    'check',
    'GPU check',
    [about, progress.element, verdict, text],
    el('footer.buttons', {}, copy, again),
  );
}
