// Prints every reading for a built library, with `!` on those out of tolerance:
// npx deno run -A --no-lock --unstable-webgpu tests/faults/print.ts [--library FILE] [--only PATTERN]
//   [--settings defaults,fast] [--set '{"power":1.1}']
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { everyCheck, settingsToCheck } from './everyCheck.ts';
import { allowed } from './support/checks.ts';

const text = (value) => ({ type: 'string', default: value });
const { values: flags } = parseArgs({
  options: { library: text('dist/library/index.js'), only: text(''), settings: text(''), set: text('{}') },
});
const { createOcclusion, presets } = await import(pathToFileURL(flags.library).href);
// Deno 2.9 panics once a device's adapter has been garbage-collected.
globalThis.adapter = await navigator.gpu.requestAdapter();
const device = await globalThis.adapter.requestDevice();
device.addEventListener('uncapturederror', ({ error }) => console.error(error.message));
const columns = Object.entries(settingsToCheck(presets)).filter(
  ([name]) => !flags.settings || flags.settings.split(',').includes(name),
);

console.log(columns.map(([name]) => name.padEnd(9)).join('') + 'right');
let misses = 0;
for (const { name, measure } of everyCheck.filter((each) => new RegExp(flags.only).test(each.name))) {
  const results = [];
  for (const [, settings] of columns) {
    results.push(await measure(device, createOcclusion, { ...settings, ...JSON.parse(flags.set) }));
  }
  results[0].forEach(({ what, right, tolerance }, row) => {
    const cells = results.map(({ [row]: reading }, column) => {
      const passes = Math.abs(reading.value - right) <= allowed(reading, columns[column][0]);
      misses += Number(!passes);
      return `${reading.value.toFixed(3)}${passes ? '' : '!'}`.padEnd(9);
    });
    console.log(`${cells.join('')}${right.toFixed(3)} ± ${tolerance.toFixed(3)}  ${name}: ${what}`);
  });
}
console.log(`${misses} out of tolerance`);
