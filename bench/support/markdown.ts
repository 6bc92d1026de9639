import type { Time } from '../timing.ts';
import type { RunFacts } from './benchDevice.ts';

export function table(head: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replace(/[|<>\\]/g, '\\$&')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

/** Leaves out a section without rows. */
export function section(title: string, head: string[], rows: (string | number)[][], note = ''): string {
  return rows.length ? [`### ${title}`, note, table(head, rows)].filter(Boolean).join('\n\n') + '\n\n' : '';
}

export const errorText = (error: number | undefined): string => error?.toFixed(3) ?? '–';

export const msText = (ms: number): string => (Math.abs(ms) >= 100 ? ms.toFixed(0) : ms.toPrecision(3));

export const timeText = (time: Time | null): string =>
  time ? `${msText(time.median)} (${msText(time.least)}–${msText(time.greatest)})` : '–';

export const verdict = (isMet: boolean): string => (isMet ? 'met' : '**not met**');

export function adapterText({ adapter, isSoftware, browser }: RunFacts): string {
  return `${adapter}${isSoftware ? ', a software adapter' : ''}, ${browser}`;
}

export function runText(facts: RunFacts, timedCase: string, size: number[]): string {
  const times = `Times are on ${timedCase} at ${size.join('x')}: the median and range of ${facts.rounds} interleaved rounds.`;
  return `${adapterText(facts)}. ${facts.rounds ? times : 'Nothing was timed.'}\n\n`;
}
