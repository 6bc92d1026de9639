import { chromium, type Browser } from 'playwright-core';
import { adapterName, isSoftwareAdapter, type AdapterFacts } from '../internal.ts';
import { errorMessage } from '../profile/format.ts';
import { chromeFlags, type ChromeMode } from './chromeFlags.ts';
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

/** What chrome://gpu says of WebGPU, where that is not "enabled". */
async function webGpuStatus(browser: Browser): Promise<string | undefined> {
  const session = await browser.newBrowserCDPSession();
  const status = (await session.send('SystemInfo.getInfo')).gpu.featureStatus?.webgpu;
  return status?.startsWith('enabled') ? undefined : status;
}

/** Undefined where the browser has a graphics card. */
async function whyNoCard(browser: Browser, findAdapter: typeof offeredAdapter): Promise<string | undefined> {
  const adapter = await findAdapter(browser);
  if (adapter && !isSoftwareAdapter(adapter)) return undefined;
  const status = await webGpuStatus(browser).catch(() => undefined);
  const offer = adapter ? `only ${adapterName(adapter)}` : 'no adapter';
  return `the browser offers ${offer}${status ? `, and gives WebGPU's status as ${status}` : ''}`;
}

/**
 * Headless Chrome on the machine's graphics card, or on SwiftShader where `software` is set.
 * Without a card it falls back to SwiftShader, and says why in one line on stderr.
 */
export async function launchChrome({ software = false, findAdapter = offeredAdapter } = {}): Promise<Browser> {
  const executablePath = findChrome();
  const launch = (mode: ChromeMode): Promise<Browser> =>
    chromium.launch({ executablePath, args: chromeFlags(process.platform, mode) });
  if (software) return launch('software');

  let browser: Browser | undefined;
  let reason: string | undefined;
  try {
    browser = await launch('hardware');
    reason = await whyNoCard(browser, findAdapter);
    if (!reason) return browser;
  } catch (error) {
    reason = `looking for a graphics card failed (${errorMessage(error).split('\n')[0]})`;
  }
  await browser?.close();
  const fallback = await launch('software');
  say(`warning: running in software, on SwiftShader: ${reason}.\n`);
  return fallback;
}
