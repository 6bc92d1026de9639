import { defaultSettings } from '../occlusion/settingRows.ts';
import type { Scene } from '../scene/types.ts';
import { lightingTable, type LightingSettings } from './lighting/lightingTable.ts';
import { lightingFor } from './lighting/sceneLighting.ts';

export { lightingTable, type LightingSettings };

/** The table's defaults, adapted to the scene: as a photographer would, it places the sun and meters a room. */
export function defaultLighting(scene: Scene): LightingSettings {
  return { ...defaultSettings(lightingTable), ...lightingFor(scene) };
}
