import { readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInChrome } from '../../bench/support/runInChrome.ts';

const [folder, out] = process.argv.slice(2);
if (!out) {
  console.error('Usage: npx tsx tests/models/contactSheet.ts FOLDER OUT.png');
  process.exit(2);
}
const paths = readdirSync(folder, { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.gl(b|tf)$/i.test(path));
const picture = await runInChrome('tests/models/drawSheet.ts', paths.sort(), { '/shared': resolve(folder) });
writeFileSync(out, Buffer.from(picture.split(',')[1], 'base64'));
