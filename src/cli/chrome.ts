import { setTimeout } from 'node:timers/promises';
import { chromium, type Browser } from 'playwright-core';
import { adapterName, isSoftwareAdapter, type AdapterFacts } from '../internal.ts';
import { errorMessage } from '../profile/format.ts';
import { chromeFlags, noSurfaceFlag } from './chromeFlags.ts';
import { findChrome } from './findChrome.ts';
import { say } from './terminal.ts';

export { findChrome };

/** For test runners that start the browser themselves. */
export const softwareFlags = chromeFlags(process.platform, 'software');

async function offeredAdapter(browser: Browser): Promise<AdapterFacts | undefined> {
  const page = await browser.newPage();
  // WebGPU needs a secure context, which about:blank is not. The request is answered in process.
  await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('http://localhost/');
  const facts = await page.evaluate(async () => {
    const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
    if (!adapter) return undefined;
    const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
    return { vendor, architecture, description, isFallbackAdapter };
  });
  await page.close();
  return facts;
}

/** Undefined where the browser has a graphics card. */
async function whyNoCard(browser: Browser): Promise<string | undefined> {
  const { gpu } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo');
  // Asking for an adapter there would stall.
  if (/llvmpipe/.test(gpu.auxAttributes?.glRenderer ?? '')) return 'Vulkan offers only lavapipe, a software driver';
  const adapter = await offeredAdapter(browser);
  if (adapter && !isSoftwareAdapter(adapter)) return undefined;
  const offer = `the browser offers ${adapter ? `only ${adapterName(adapter)}` : 'no adapter'}`;
  const status = gpu.featureStatus?.webgpu;
  return !status || status.startsWith('enabled') ? offer : `${offer}, and gives WebGPU's status as ${status}`;
}

const stalled = 'the browser did not answer when asked for an adapter';

/**
 * Headless Chrome on the machine's graphics card, or on SwiftShader where `software` is set.
 * Without a card it falls back to SwiftShader, and says why in one line on stderr.
 * With `signal`, the caller handles the process's signals, and an abort closes the browser.
 */
export async function launchChrome({
  software = false,
  probe = whyNoCard,
  patienceMs = 20_000,
  signal = undefined as AbortSignal | undefined,
} = {}): Promise<Browser> {
  const executablePath = findChrome();
  const handlers = { handleSIGINT: !signal, handleSIGTERM: !signal, handleSIGHUP: !signal };
  async function launch(args: string[]): Promise<Browser> {
    signal?.throwIfAborted();
    const browser = await chromium.launch({ executablePath, args, ...handlers });
    if (!signal) return browser;
    // A second close would return before the first has removed the profile folder.
    const close = browser.close.bind(browser);
    let closing: Promise<void> | undefined;
    browser.close = () => (closing ??= close());
    signal.addEventListener('abort', () => void browser.close());
    if (signal.aborted) await browser.close();
    return browser;
  }
  if (software) return launch(softwareFlags);

  /** A browser on a card, or the reason why there is none. */
  async function tryCard(flags: string[]): Promise<Browser | string> {
    let browser: Browser | undefined;
    let reason: string | undefined;
    try {
      browser = await launch(flags);
      reason = await Promise.race([probe(browser), setTimeout(patienceMs, stalled, { ref: false })]);
      if (!reason) return browser;
    } catch (error) {
      reason = `looking for a graphics card failed (${errorMessage(error).split('\n')[0]})`;
    }
    await browser?.close();
    return reason;
  }

  const flags = chromeFlags(process.platform, 'hardware');
  let found = await tryCard(flags);
  if (found === stalled && flags.includes(noSurfaceFlag))
    found = await tryCard(flags.filter((flag) => flag !== noSurfaceFlag));
  if (typeof found !== 'string') return found;
  const fallback = await launch(softwareFlags);
  say(`warning: running in software, on SwiftShader: ${found}.\n`);
  return fallback;
}
