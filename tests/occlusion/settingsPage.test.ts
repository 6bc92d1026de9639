import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { presets } from '../../src/occlusion/presets.ts';
import { describeRange } from '../../src/occlusion/settingRows.ts';
import { methodDefaults, resolveSettings, settingsTable } from '../../src/occlusion/settings.ts';

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const methods = Object.keys(methodDefaults);

function settingRow([name, row]) {
  const users = methods.filter(
    (method) => row.applies?.(resolveSettings({ method, bleed: true, depthEncoding: 'log' })) ?? true,
  );
  const exceptions = methods
    .filter((method) => name in methodDefaults[method])
    .map((method) => `${method} ${methodDefaults[method][name]}`);
  return [
    `\`${name}\``,
    describeRange(row).replace(/^(a number from|a whole number from|one of) /, '') + (row.unit ? ` ${row.unit}` : ''),
    [row.default, ...exceptions].join('; '),
    row.help + (users.length < methods.length ? ` For ${users.join(', ')}.` : ''),
  ];
}

test('docs/settings.md is the settings table; `npx vitest run settingsPage -u` rewrites it', async () => {
  const names = Object.keys(presets.fast);
  const page = `# Settings

The same names serve \`createOcclusion\`, \`configure\`, the viewer's links and \`--set\`. The last six describe a renderer's textures, so only the library takes them.
A setting that you have not chosen follows the default of the method in force.

${table(['Setting', 'Values', 'Default', 'Meaning'], Object.entries(settingsTable).map(settingRow))}

## Presets

Presets are plain settings objects without a radius: \`{ ...presets.balanced, radius: 0.5 }\`. [performance.md](performance.md) gives their error and cost.

${table(
  ['Preset', ...names.map((name) => `\`${name}\``)],
  Object.entries(presets).map(([name, preset]) => [name, ...names.map((key) => preset[key])]),
)}
`;
  const formatted = await format(page, { ...(await resolveConfig('docs/settings.md')), parser: 'markdown' });
  await expect(formatted).toMatchFileSnapshot('../../docs/settings.md');
});
