import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { presets } from '../../src/occlusion/presets.ts';
import { settingHelp } from '../../src/occlusion/settingHelp.ts';
import { describeRange } from '../../src/occlusion/settingRows.ts';
import { methodDefaults, resolveSettings, settingsTable } from '../../src/occlusion/settings.ts';

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const methods = Object.keys(methodDefaults);

function describeSetting([name, row]) {
  const users = methods.filter(
    (method) => row.applies?.(resolveSettings({ method, bleed: true, depthEncoding: 'log' })) ?? true,
  );
  const exceptions = methods
    .filter((method) => name in methodDefaults[method])
    .map((method) => `${method} ${methodDefaults[method][name]}`);
  return {
    name,
    values:
      describeRange(row).replace(/^(a number from|a whole number from|one of) /, '') + (row.unit ? ` ${row.unit}` : ''),
    defaults: [row.default, ...exceptions].join('; '),
    meaning: settingHelp[name] + (users.length < methods.length ? ` For ${users.join(', ')}.` : ''),
  };
}

function settingRow(entry) {
  const { name, values, defaults, meaning } = describeSetting(entry);
  return [`\`${name}\``, values, defaults, meaning];
}

function member([name, row]) {
  const { values, defaults, meaning } = describeSetting([name, row]);
  const isNumber = row.kind === 'number' || row.kind === 'integer';
  const type = row.choices?.map((choice) => `'${choice}'`).join(' | ') ?? (isNumber ? 'number' : 'boolean');
  const range = isNumber ? ` ${row.kind === 'integer' ? 'A whole number from' : 'From'} ${values}.` : '';
  return `/**\n * ${meaning}${range}\n * @defaultValue ${defaults}\n */\n${name}: ${type};`;
}

async function expectFile(path, text) {
  const formatted = await format(text, { ...(await resolveConfig(path)), filepath: path });
  await expect(formatted).toMatchFileSnapshot(`../../${path}`);
}

test('OcclusionSettings is the settings table; `npx vitest run settingsPage -u` rewrites it', async () => {
  await expectFile(
    'src/occlusion/settingsType.ts',
    `// Written from the table in settings.ts by \`npx vitest run settingsPage -u\`.

/** A setting that you have not chosen follows the default of the method in force. */
export interface OcclusionSettings {
${Object.entries(settingsTable).map(member).join('\n')}
}`,
  );
});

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
  await expectFile('docs/settings.md', page);
});
