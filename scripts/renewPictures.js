// Writes again the reference pictures that no longer match. Arguments go to vitest, such as `-t cornell`.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseCLI, startVitest } from 'vitest/node';

const root = resolve(import.meta.dirname, '..');
process.env.VITE_RENEW_PICTURES = '1';
rmSync(resolve(root, 'tests/pictures/failed'), { recursive: true, force: true });
const { options } = parseCLI(['vitest', 'run', ...process.argv.slice(2)]);
await startVitest('test', ['tests/pictures/pictures'], { ...options, root });
console.log('`git status tests/pictures` lists the pictures that changed. Look at them before you commit.');
