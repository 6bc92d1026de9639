import type { JobEvent } from '../viewer/jobs.ts';

const clearLine = '\r\u001b[K';

/** Names from a model must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

/** Writes to stderr, over the progress line if there is one. */
export function say(text: string): void {
  process.stderr.write((process.stderr.isTTY ? clearLine : '') + printable(text));
}

export function showJobEvent(event: JobEvent): void {
  if ('warning' in event) say(`warning: ${event.warning}\n`);
  else if (process.stderr.isTTY)
    say(`${Math.floor(100 * event.fraction)}% ${event.stage}`.slice(0, process.stderr.columns - 1));
}
