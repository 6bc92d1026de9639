import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const commandNames = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome', 'chrome.exe'];

/** Unrounded timestamps, and no traffic that the user did not ask for. */
const commonFlags = [
  '--enable-unsafe-webgpu',
  '--enable-webgpu-developer-features',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** For machines without a graphics card. Without the Vulkan flags the first frame on a canvas loses the device. */
export const softwareFlags = [
  ...commonFlags,
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

const hardwareFlags = [
  ...commonFlags,
  '--enable-gpu',
  ...(process.platform === 'linux' ? ['--enable-features=Vulkan', '--use-angle=vulkan'] : []),
];

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findChrome(env: NodeJS.ProcessEnv = process.env): string {
  if (env.CHROME_PATH) {
    if (isExecutable(env.CHROME_PATH)) return env.CHROME_PATH;
    throw new Error(`CHROME_PATH is "${env.CHROME_PATH}", which is not a program.`);
  }
  const pathFolders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const found = [
    ...commandNames.flatMap((name) => pathFolders.map((folder) => join(folder, name))),
    ...['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium'].map((app) => join(folder, `${app}.app`, 'Contents', 'MacOS', app)),
    ),
    ...[env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((folder) =>
      folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : [],
    ),
  ].find(isExecutable);
  if (!found) throw new Error('Chrome was not found. Install Chrome or Chromium, or set CHROME_PATH to its program.');
  return found;
}

async function hasHardwareAdapter(browser: Browser): Promise<boolean> {
  const page = await browser.newPage();
  // WebGPU needs a secure context, which about:blank is not. The request is answered in process.
  await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('http://localhost/');
  const found = await page.evaluate(async () => {
    const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
    return !!adapter && !adapter.info.isFallbackAdapter;
  });
  await page.close();
  return found;
}

/** Headless Chrome on the machine's graphics card, or on SwiftShader where there is none or `software` is set. */
export async function launchChrome({ software = false } = {}): Promise<Browser> {
  const executablePath = findChrome();
  if (!software) {
    const browser = await chromium.launch({ executablePath, args: hardwareFlags });
    if (await hasHardwareAdapter(browser).catch(() => false)) return browser;
    await browser.close();
  }
  return chromium.launch({ executablePath, args: softwareFlags });
}
