import { presets } from '../index.ts';
import { inputSettingNames, methodDefaults } from '../internal.ts';
import { effectTable, resolveEffect, type EffectSettings } from './effectSettings.ts';
import { hasPublishedFormula } from './published.ts';

type Settings = EffectSettings;
export type SettingName = keyof Settings;

/** The settings that the viewer and the command line offer. `showThickness` is theirs as a view instead. */
export const offeredNames = (Object.keys(effectTable) as SettingName[]).filter(
  (name) => name !== 'showThickness' && !inputSettingNames.some((input) => input === name),
);

/** These say what to compute and not how, so they outlast a change of preset. */
const goalNames: SettingName[] = [
  'radius',
  'radiusUnit',
  'seed',
  'bleed',
  'bleedRadius',
  'bleedStrength',
  'bleedDamping',
  'ambientBounce',
  'multiBounce',
  'temporal',
  'secondLayer',
  'guardBand',
  'bentNormals',
  'traced',
  'reach',
  'tracedRays',
];

/** The settings whose best value depends on the method. */
const fittedNames = offeredNames.filter((name) => Object.values(methodDefaults).some((fitted) => name in fitted));

export function pickSettings(settings: Settings, names: readonly SettingName[]): Partial<Settings> {
  return Object.fromEntries(names.map((name) => [name, settings[name]]));
}

/** The offered settings that have an effect beside the others. */
export function activeNames(settings: Settings): SettingName[] {
  return offeredNames.filter((name) => effectTable[name].applies?.(settings) ?? true);
}

/** The same effect, with defaults in place of values that do nothing, of which the library would warn. */
export function withoutIgnored(settings: Settings): Settings {
  const active = activeNames(settings);
  const ignored = offeredNames.filter((name) => !active.includes(name));
  return { ...settings, ...Object.fromEntries(ignored.map((name) => [name, effectTable[name].default])) };
}

export function differingNames(a: Settings, b: Settings): SettingName[] {
  return activeNames(a).filter((name) => a[name] !== b[name]);
}

/** A preset's fitted values suit its own method only, so another method goes without them. */
export function presetForMethod(preset: Partial<Settings>, method = preset.method): Partial<Settings> {
  if (method === preset.method) return preset;
  return Object.fromEntries(Object.entries(preset).filter(([name]) => !fittedNames.some((fitted) => fitted === name)));
}

/** Values that were fitted to the old method, as its defaults or in a preset, give way to the new one's. */
function changeMethod(settings: Settings, method: Settings['method']): Settings {
  const presetsOf = (own: Settings['method']): Partial<Settings>[] =>
    Object.values(presets).filter((preset) => preset.method === own);
  const oldFits = [{ method: settings.method }, ...presetsOf(settings.method)].map(resolveEffect);
  const chosen = offeredNames.filter(
    (name) => !fittedNames.includes(name) || oldFits.every((fit) => fit[name] !== settings[name]),
  );
  // Coming back to a preset's method restores the preset.
  const preset = presetsOf(method).find((candidate) =>
    chosen.every((name) => name === 'method' || !(name in candidate) || candidate[name] === settings[name]),
  );
  return resolveEffect({ ...preset, ...pickSettings(settings, chosen), method });
}

export function changeSettings(settings: Settings, change: Partial<Settings>): Settings {
  const { method = settings.method } = change;
  return resolveEffect({ ...(method === settings.method ? settings : changeMethod(settings, method)), ...change });
}

export function applyPreset(settings: Settings, preset: Partial<Settings>): Settings {
  return resolveEffect({ ...pickSettings(settings, goalNames), ...preset });
}

/** Frames after a cut until the screen-space picture stops changing. A traced effect says for itself when it has. */
export function settlingFrames(settings: Settings): number {
  if (settings.temporal) return 32;
  if (!settings.bleed) return 1;
  // Ambient light is sent on by the last frame's visibility, which is final at once. Further bounces add up slowly.
  return settings.multiBounce ? 16 : settings.ambientBounce ? 2 : 1;
}

/** Method and samples, and then each of `names` in a word or two. */
export function describeSettings(settings: Settings, names: readonly SettingName[] = []): string {
  const details = names
    .filter((name) => !['method', 'samples', 'traced', 'reach'].includes(name))
    .map((name) => {
      const value = settings[name];
      if (typeof value === 'boolean') return value ? name : `no ${name}`;
      if (name === 'resolution' || name === 'blurKernel') return value;
      return `${name} ${typeof value === 'number' ? Number(value.toPrecision(3)) : value}`;
    });
  const method = hasPublishedFormula(settings) ? 'published alchemy' : settings.method;
  return [
    `${method} ${settings.samples}`,
    ...(settings.traced ? [`traced to ${settings.reach}`] : []),
    ...details,
  ].join(', ');
}

/** The call that gives these settings. */
export function settingsAsCode(settings: Settings): string {
  const defaults = resolveEffect({ method: settings.method });
  const names = new Set<SettingName>(['method', 'samples', 'radius', ...differingNames(settings, defaults)]);
  if (settings.showThickness) names.add('showThickness');
  names.delete('traced');
  const lines = [...names].map(
    (name) => `  ${name === 'tracedRays' ? 'rays' : name}: ${JSON.stringify(settings[name]).replaceAll('"', "'")},`,
  );
  const [create, entry] = settings.traced ? ['createTracedOcclusion', '/traced'] : ['createOcclusion', ''];
  return [
    `import { ${create} } from 'webgpu-ssao${entry}';`,
    '',
    `const occlusion = await ${create}(device, {`,
    ...lines,
    '});',
    ...(settings.traced ? ['await occlusion.setScene({ meshes, lights });'] : []),
    '',
  ].join('\n');
}
