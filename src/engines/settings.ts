import type { OcclusionSettings } from '../index.ts';
import type { AdapterSettings } from './shade.ts';

/** These describe a renderer's textures, which an adapter knows better than its caller. */
const textureSettings = [
  'depthEncoding',
  'logDepthFar',
  'normalSpace',
  'normalEncoding',
  'flipY',
  'handedness',
] as const satisfies (keyof OcclusionSettings)[];
/** These need textures that only the three.js adapter draws, or make one that only its materials read. */
const threeOnly = ['secondLayer', 'guardBand', 'bentNormals'] as const satisfies (keyof OcclusionSettings)[];

/** The library's settings, less those that describe textures, and those of the shade. */
export type SceneSettings = Omit<AdapterSettings, (typeof textureSettings)[number]>;
/** The settings that every adapter takes. */
export type EngineSettings = Omit<SceneSettings, (typeof threeOnly)[number]>;

/** Refuses the settings that describe textures. The library checks the rest. */
export function checkSceneSettings(engine: string, settings: Partial<AdapterSettings>): Partial<SceneSettings> {
  if (typeof settings !== 'object' || !settings || Array.isArray(settings)) {
    throw new TypeError('The settings must be an object, such as { ...presets.balanced, radius: 0.5 }.');
  }
  const name = textureSettings.find((each) => settings[each] !== undefined);
  if (name) throw new TypeError(`The ${engine} adapter sets \`${name}\` itself. Leave it out.`);
  return settings;
}

/** Also refuses the settings that only the three.js adapter honours. */
export function checkEngineSettings(engine: string, settings: Partial<AdapterSettings>): Partial<EngineSettings> {
  checkSceneSettings(engine, settings);
  const name = threeOnly.find((each) => settings[each]);
  if (name) throw new Error(`\`${name}\` is not available in ${engine}. Leave it out.`);
  return settings;
}

/** The images of the scene's light that these settings need as inputs. */
export function lightInputs(settings: Readonly<OcclusionSettings>): ('radiance' | 'ambient' | 'albedo')[] {
  if (!settings.bleed) return [];
  const needed = { radiance: true, ambient: settings.ambientBounce, albedo: settings.multiBounce };
  return (['radiance', 'ambient', 'albedo'] as const).filter((name) => needed[name]);
}
