import type { SettingsTable } from '../occlusion/settingRows.ts';
import type { RaySettings } from './types.ts';

export const raySettingsTable: SettingsTable<RaySettings> = {
  reach: { kind: 'choice', choices: ['radius', 'scene'], default: 'radius' },
  rays: { kind: 'integer', min: 1024, max: 2 ** 22, default: 2 ** 18 },
};
