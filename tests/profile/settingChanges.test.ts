import { expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { resolveSettings } from '../../src/occlusion/settings.ts';
import { applyPreset, changeSettings, settingsAsCode } from '../../src/profile/settingChanges.ts';

test('a new method brings its own defaults, and keeps what the user chose', () => {
  const chosen = { radius: 3, samples: 32, blur: 'box' };
  const changed = changeSettings(resolveSettings(chosen), { method: 'hemisphere' });
  expect(changed).toEqual(resolveSettings({ ...chosen, method: 'hemisphere' }));
});

test('a preset replaces tuning, and keeps the radius and the features', () => {
  const kept = { radius: 3, bleed: true, temporal: true };
  const settings = resolveSettings({ ...kept, power: 5, blur: 'box' });
  expect(applyPreset(settings, presets.fast)).toEqual(resolveSettings({ ...kept, ...presets.fast }));
});

test('the copied code gives the same settings', async () => {
  const settings = resolveSettings({ ...presets.fast, radius: 1e-7, thickness: 1.25, bleed: true });
  const body = settingsAsCode(settings).replace(/^import .*/, '');
  const run = new Function('createOcclusion', 'device', `return (async () => { ${body}; return occlusion; })()`);
  expect(await run((_, chosen) => resolveSettings(chosen))).toEqual(settings);
});
