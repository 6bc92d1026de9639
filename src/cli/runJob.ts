import type { JobOutcome, Jobs } from '../viewer/jobs.ts';
import { launchChrome } from './chrome.ts';
import { interruptibly } from './interruption.ts';
import { serve, type Routes } from './server.ts';
import { say, showJobEvent } from './terminal.ts';

async function runInChrome<Name extends keyof Jobs>(
  name: Name,
  job: Parameters<Jobs[Name]>[0],
  routes: Routes,
  signal: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const server = await serve(routes);
  try {
    const browser = await launchChrome({ signal });
    try {
      const page = await browser.newPage();
      const isOutside = (url: URL): boolean => /^https?:$/.test(url.protocol) && !url.href.startsWith(server.url);
      await page.route(isOutside, (route) => route.abort());
      await page.exposeFunction('reportJobEvent', showJobEvent);
      await page.goto(`${server.url}headless.html`);
      const outcome = (await page.evaluate(([task, data]) => window.runJob(task as keyof Jobs, data), [
        name,
        job,
      ] as unknown[])) as JobOutcome<Name>;
      if ('failure' in outcome) throw new Error(outcome.failure);
      return outcome.value;
    } finally {
      say('');
      await browser.close();
    }
  } finally {
    server.close();
  }
}

/** Runs one job in headless Chrome, which can reach our own server and nothing else. */
export const runJob = <Name extends keyof Jobs>(
  name: Name,
  job: Parameters<Jobs[Name]>[0],
  routes: Routes,
): ReturnType<typeof runInChrome<Name>> => interruptibly((signal) => runInChrome(name, job, routes, signal));
