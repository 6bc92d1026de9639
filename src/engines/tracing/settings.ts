import type { OcclusionSettings } from '../../index.ts';
import { checkSettings, type SettingsTable } from '../../occlusion/settingRows.ts';
import { settingsTable } from '../../occlusion/settings.ts';
import { raySettingsTable } from '../../traced/settings.ts';
import type { RaySettings, TracedSettings } from '../../traced/types.ts';

export interface TracingSettings extends RaySettings {
  /** Adds rays through the scene's triangles. `reach` and `rays` do nothing without it. Default: `false`. */
  traced: boolean;
}

export type EffectSettings = OcclusionSettings & TracingSettings;

const table = {
  ...settingsTable,
  ...raySettingsTable,
  traced: { kind: 'boolean', default: false },
} as SettingsTable<EffectSettings>;

export const checkEffectSettings = (settings: unknown): Partial<EffectSettings> => checkSettings(table, settings);

export const tracingSettingsOf = (chosen: Partial<EffectSettings>): TracingSettings => ({
  traced: chosen.traced ?? false,
  reach: chosen.reach ?? (raySettingsTable.reach.default as RaySettings['reach']),
  rays: chosen.rays ?? (raySettingsTable.rays.default as number),
});

/** What `createOcclusion` takes of the chosen settings, or with `traced` what `createTracedOcclusion` does. */
export function librarySettings(chosen: Partial<EffectSettings>): Partial<TracedSettings> {
  const { traced, reach, rays, ...others } = chosen;
  // Endless rays find little sky indoors, so without these two a room would be black.
  const isEndless = !!traced && reach === 'scene';
  return { ambientBounce: isEndless, multiBounce: isEndless, ...others, ...(traced && { reach, rays }) };
}
