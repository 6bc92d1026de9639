// Runs `npm start`, which serves until it is stopped, and passes if the address that it prints has the viewer.
import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';

const isWindows = process.platform === 'win32';
// Over SSH and without a display, the command opens no window.
const env = { ...process.env, SSH_CONNECTION: 'none', DISPLAY: '', WAYLAND_DISPLAY: '' };
const npm = spawn('npm start', { env, shell: true, detached: !isWindows, stdio: ['ignore', 'pipe', 'inherit'] });

process.exitCode = 1;
for await (const line of createInterface(npm.stdout)) {
  console.log(line);
  if (!line.startsWith('http://127.0.0.1:')) continue;
  try {
    if ((await (await fetch(line)).text()).includes('<title>webgpu-ssao')) process.exitCode = 0;
  } finally {
    if (isWindows) spawnSync('taskkill', ['/pid', String(npm.pid), '/t', '/f']);
    else process.kill(-npm.pid);
  }
}
