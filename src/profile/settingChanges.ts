import type { OcclusionSettings } from '../index.ts';
import { inputSettingNames, resolveSettings, settingsTable } from '../occlusion/settings.ts';

type Settings = OcclusionSettings;
export type SettingName = keyof Settings;

/** The settings that the viewer and the command line offer. */
export const offeredNames = (Object.keys(settingsTable) as SettingName[]).filter(
  (name) => !inputSettingNames.some((input) => input === name),
);

/** These say what to compute and not how, so they outlast a change of preset. */
const goalNames: SettingName[] = [
  'radius',
  'radiusUnit',
  'bleed',
  'bleedStrength',
  'bleedDamping',
  'ambientBounce',
  'multiBounce',
  'temporal',
  'secondLayer',
  'guardBand',
  'bentNormals',
];

export function pickSettings(settings: Settings, names: readonly SettingName[]): Partial<Settings> {
  return Object.fromEntries(names.map((name) => [name, settings[name]]));
}

/** The offered settings that have an effect beside the others. */
export function activeNames(settings: Settings): SettingName[] {
  return offeredNames.filter((name) => settingsTable[name].applies?.(settings) ?? true);
}

export function differingNames(a: Settings, b: Settings): SettingName[] {
  return activeNames(a).filter((name) => a[name] !== b[name]);
}

/** Applies a change. Under a new method, what stood at the old method's default takes the new one's. */
export function changeSettings(settings: Settings, change: Partial<Settings>): Settings {
  const defaults = resolveSettings({ method: settings.method });
  const chosen = offeredNames.filter((name) => settings[name] !== defaults[name]);
  return resolveSettings({ method: settings.method, ...pickSettings(settings, chosen), ...change });
}

export function applyPreset(settings: Settings, preset: Partial<Settings>): Settings {
  return resolveSettings({ ...pickSettings(settings, goalNames), ...preset });
}

/** Frames after a cut until the picture stops changing. */
export function settlingFrames(settings: Settings): number {
  if (settings.temporal) return 32;
  return settings.bleed && (settings.ambientBounce || settings.multiBounce) ? 16 : 1;
}

/** Method and samples, and then each of `names` in a word or two. */
export function describeSettings(settings: Settings, names: readonly SettingName[] = []): string {
  const details = names
    .filter((name) => name !== 'method' && name !== 'samples')
    .map((name) => {
      const value = settings[name];
      if (typeof value === 'boolean') return value ? name : `no ${name}`;
      if (name === 'resolution' || name === 'blurKernel') return value;
      return `${name} ${typeof value === 'number' ? Number(value.toPrecision(3)) : value}`;
    });
  return [`${settings.method} ${settings.samples}`, ...details].join(', ');
}

/** The `createOcclusion` call that gives these settings. */
export function settingsAsCode(settings: Settings): string {
  const defaults = resolveSettings({ method: settings.method });
  const names = new Set<SettingName>(['method', 'samples', 'radius', ...differingNames(settings, defaults)]);
  const lines = [...names].map((name) => `  ${name}: ${JSON.stringify(settings[name]).replaceAll('"', "'")},`);
  return [
    "import { createOcclusion } from 'webgpu-ssao';",
    '',
    'const occlusion = await createOcclusion(device, {',
    ...lines,
    '});',
    '',
  ].join('\n');
}
