import { presets } from './presets.ts';
import { methodDefaults, settingsTable, withDefaults } from './settings.ts';
import type { OcclusionSettings } from './types.ts';

type Name = keyof OcclusionSettings;

/** The settings that only some methods read. For each, those that do the nearest thing in the others, best first. */
const substitutes: Partial<Record<Name, Name[]>> = {
  power: ['contrast'],
  contrast: ['power'],
  intensity: ['power'],
  offset: ['intensity', 'power'],
  distanceBias: ['bias'],
  pattern: ['rotation'],
  falloff: ['rangeCheck', 'thickness'],
  rangeCheck: ['thickness', 'falloff'],
  thickness: ['rangeCheck', 'falloff'],
  inferThickness: ['rangeCheck', 'falloff'],
};

/**
 * A sentence for each chosen setting that the method in force ignores.
 * A default or a preset's value gets none, as it may only have come along with the others.
 */
export function ignoredSettingWarnings(chosen: Partial<OcclusionSettings>): string[] {
  const settings = withDefaults(chosen);
  const applies = (name: Name): boolean => settingsTable[name].applies?.(settings) ?? true;
  const cameAlong = (name: Name): boolean =>
    settings[name] === settingsTable[name].default ||
    [methodDefaults[settings.method], ...Object.values(presets)].some((given) => given[name] === settings[name]);
  const { method, falloff } = settings;
  const reader = `method "${method}"${method === 'alchemy' && falloff === 'step' ? ' with falloff "step"' : ''}`;
  return (Object.keys(substitutes) as Name[])
    .filter((name) => !applies(name) && !cameAlong(name))
    .map((name) => `Setting "${name}" does nothing under ${reader}. Use "${substitutes[name]!.find(applies)}".`);
}
