import { presets } from '../../../index.ts';
import type { OcclusionPassSettings } from '../index.ts';

export interface SettingProps extends OcclusionPassSettings {
  /** The settings that the other props change. Default: `'balanced'`. */
  preset?: keyof typeof presets;
}

/** A prop that is undefined leaves the preset's value. */
export function settingsOf({ preset = 'balanced', ...props }: SettingProps): OcclusionPassSettings {
  if (!Object.hasOwn(presets, preset)) {
    throw new RangeError(`\`preset\` must be one of ${Object.keys(presets).join(', ')}, not "${preset}".`);
  }
  return {
    ...presets[preset],
    ...Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined)),
  };
}
