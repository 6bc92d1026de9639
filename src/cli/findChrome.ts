import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

/** In order of preference: names on the PATH, the macOS application, and the program under a Windows folder. */
const browsers = [
  {
    commands: ['google-chrome', 'google-chrome-stable', 'chrome'],
    application: 'Google Chrome',
    program: 'Google/Chrome/Application/chrome.exe',
  },
  { commands: ['chromium', 'chromium-browser'], application: 'Chromium', program: 'Chromium/Application/chrome.exe' },
  {
    commands: ['microsoft-edge', 'microsoft-edge-stable', 'msedge'],
    application: 'Microsoft Edge',
    program: 'Microsoft/Edge/Application/msedge.exe',
  },
];

/** Every path at which a browser is looked for, best first. */
export function browserPlaces(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  const isWindows = platform === 'win32';
  const { join, delimiter } = isWindows ? win32 : posix;
  const pathFolders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const macFolders = platform === 'darwin' ? ['/Applications', join(env.HOME ?? homedir(), 'Applications')] : [];
  const windowsFolders = isWindows ? [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA] : [];
  return browsers.flatMap(({ commands, application, program }) => [
    ...commands.flatMap((name) => pathFolders.map((folder) => join(folder, isWindows ? `${name}.exe` : name))),
    ...macFolders.map((folder) => join(folder, `${application}.app`, 'Contents', 'MacOS', application)),
    ...windowsFolders.flatMap((folder) => (folder ? [join(folder, program)] : [])),
  ]);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The program of Chrome, Chromium or Edge. */
export function findChrome(env: NodeJS.ProcessEnv = process.env): string {
  if (env.CHROME_PATH) {
    if (isExecutable(env.CHROME_PATH)) return env.CHROME_PATH;
    throw new Error(`CHROME_PATH is "${env.CHROME_PATH}", which is not a program.`);
  }
  const found = browserPlaces(process.platform, env).find(isExecutable);
  if (found) return found;
  throw new Error('Chrome was not found. Install Chrome, Chromium or Edge, or set CHROME_PATH to its program.');
}
