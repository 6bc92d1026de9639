import type { OcclusionSettings } from '../index.ts';
import { checkSettings, resolveSettings, settingHelp, settingsTable, type SettingsTable } from '../internal.ts';
import { raySettingsTable } from '../traced/settings.ts';
import type { TracedSettings } from '../traced/types.ts';

/** The library's settings, and the choice of its traced effect. */
export interface EffectSettings extends OcclusionSettings {
  traced: boolean;
  reach: TracedSettings['reach'];
  /** The library's `rays`. In links that name has always meant the reference's. */
  tracedRays: number;
}

const isTraced = ({ traced }: EffectSettings): boolean => traced;

export const effectTable = {
  ...settingsTable,
  traced: { kind: 'boolean', default: false },
  reach: { ...raySettingsTable.reach, applies: isTraced },
  tracedRays: { ...raySettingsTable.rays, applies: isTraced },
} as SettingsTable<EffectSettings>;

export const effectHelp: Record<keyof EffectSettings, string> = {
  ...settingHelp,
  traced: "Send rays through the scene's triangles, for the shade and light that the screen does not show.",
  reach: 'Where rays end: at the radius, or nowhere, which gives global illumination of the whole scene.',
  tracedRays: 'The most rays on a frame, whatever its size. More settle sooner and take longer.',
};

/** What `createOcclusion` takes of them. */
export function screenSettings<Chosen extends Partial<EffectSettings>>(
  chosen: Chosen,
): Omit<Chosen, 'traced' | 'reach' | 'tracedRays'> {
  return Object.fromEntries(Object.entries(chosen).filter(([name]) => Object.hasOwn(settingsTable, name))) as Chosen;
}

/** What `createTracedOcclusion` takes. */
export const tracedSettings = (settings: EffectSettings): TracedSettings => ({
  ...screenSettings(settings),
  reach: settings.reach,
  rays: settings.tracedRays,
});

/** Fills in the defaults. Throws on an unknown name or a value out of range. */
export function resolveEffect(chosen: Partial<EffectSettings>): EffectSettings {
  const checked = checkSettings(effectTable, chosen);
  const { traced, reach, tracedRays } = effectTable;
  const own = { traced: traced.default, reach: reach.default, tracedRays: tracedRays.default };
  return { ...resolveSettings(screenSettings(checked)), ...own, ...checked } as EffectSettings;
}

export const reachesScene = ({ traced, reach }: EffectSettings): boolean => traced && reach === 'scene';
