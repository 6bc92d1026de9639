import { effectHelp, effectTable, type EffectSettings } from '../../profile/effectSettings.ts';
import { activeNames, offeredNames, type SettingName } from '../../profile/settingChanges.ts';
import type { Scene } from '../../scene/types.ts';
import { setSettings } from '../state/actions.ts';
import { defaultRadius } from '../state/resolveRequest.ts';
import type { ViewerStore } from '../state/state.ts';
import type { Commands } from '../tasks/commands.ts';
import { section, settingField, type SliderRange } from './fields.ts';

/** A setting that is not listed here goes in the first section, so a new row of the table needs no change. */
const laterSections: Record<string, SettingName[]> = {
  'Colour bleeding': ['bleed', 'bleedRadius', 'bleedStrength', 'bleedDamping', 'ambientBounce', 'multiBounce'],
  Traced: ['traced', 'reach', 'tracedRays'],
  Blur: ['blur', 'blurKernel', 'blurRadius'],
  'Beyond one depth buffer': ['temporal', 'secondLayer', 'guardBand', 'bentNormals'],
};
/** The radius slider spans this factor either way from the scene's default. */
const radiusSpan = 16;

function rangeOf(name: SettingName, settings: EffectSettings, scene: Scene): SliderRange | undefined {
  const row = effectTable[name];
  if (name === 'blurRadius' && 'min' in row) return { min: row.min, max: row.max, automatic: 0 };
  if (name === 'tracedRays' && 'min' in row) return { min: row.min, max: row.max, logarithmic: true };
  if (name !== 'radius') return undefined;
  const middle = defaultRadius(scene, settings.radiusUnit);
  return { min: middle / radiusSpan, max: middle * radiusSpan, logarithmic: true };
}

export function effectSections(store: ViewerStore, commands: Commands): HTMLElement[] {
  const fieldFor = (name: SettingName): HTMLElement => {
    const field = settingField(name, { ...effectTable[name], help: effectHelp[name] }, (value) =>
      commands.attempt(() => setSettings(store, { [name]: value })),
    );
    store.watch(['settings', 'scene'], ({ settings, scene }) => {
      field.element.hidden = !activeNames(settings).includes(name);
      field.show(settings[name], rangeOf(name, settings, scene));
    });
    return field.element;
  };
  const listed = Object.values(laterSections).flat();
  return [
    section('Occlusion', true, ...offeredNames.filter((name) => !listed.includes(name)).map(fieldFor)),
    ...Object.entries(laterSections).map(([title, names], index) =>
      section(title, index === 0, ...names.map(fieldFor)),
    ),
  ];
}
