import { expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { resolveEffect } from '../../src/profile/effectSettings.ts';
import { applyPreset, changeSettings, settingsAsCode } from '../../src/profile/settingChanges.ts';
import { allMethods, planSweep } from '../../src/profile/sweepPlan.ts';

test('a new method brings its own defaults, and keeps what the user chose', () => {
  const chosen = { radius: 3, samples: 32, blur: 'box' };
  const changed = changeSettings(resolveEffect(chosen), { method: 'hemisphere' });
  expect(changed).toEqual(resolveEffect({ ...chosen, method: 'hemisphere' }));
});

test('a preset replaces tuning, and keeps the radius and the features', () => {
  const kept = { radius: 3, bleed: true, temporal: true };
  const settings = resolveEffect({ ...kept, power: 5, blur: 'box' });
  expect(applyPreset(settings, presets.fast)).toEqual(resolveEffect({ ...kept, ...presets.fast }));
});

test('the copied code gives the same settings', async () => {
  const settings = resolveEffect({ ...presets.fast, radius: 1e-7, thickness: 1.25, bleed: true });
  const body = settingsAsCode(settings).replace(/^import .*/, '');
  const run = new Function('createOcclusion', 'device', `return (async () => { ${body}; return occlusion; })()`);
  expect(await run((_, chosen) => resolveEffect(chosen))).toEqual(settings);
});

test.each(Object.keys(presets))('the values fitted for %s stay with its method', (name) => {
  const start = resolveEffect(presets[name]);
  const fitted = ({ bias, power, thickness }) => ({ bias, power, thickness });
  for (const { settings } of planSweep(start, { method: allMethods }).rows.slice(1)) {
    const { method } = settings;
    expect(fitted(settings)).toEqual(fitted(method === start.method ? start : resolveEffect({ method })));
  }
  const hemisphere = changeSettings(start, { method: 'hemisphere' });
  expect(settingsAsCode(hemisphere)).not.toMatch(/power|thickness|bias/);
  expect(changeSettings(hemisphere, { method: start.method })).toEqual(start);
});

test('a value that the user tuned outlasts a change of method', () => {
  const tuned = resolveEffect({ ...presets.fast, power: 3 });
  expect(changeSettings(tuned, { method: 'alchemy' })).toMatchObject({
    power: 3,
    thickness: resolveEffect({}).thickness,
  });
});
