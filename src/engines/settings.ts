import type { OcclusionSettings } from '../index.ts';

/** These describe a renderer's textures, which an adapter knows better than its caller. */
const setByAdapter = ['depthEncoding', 'logDepthFar', 'normalSpace', 'normalEncoding', 'flipY', 'handedness'] as const;
/** These need textures that an adapter does not draw, or make one that no material reads. */
const unavailable = ['secondLayer', 'guardBand', 'bentNormals'] as const;

/** The library's settings, less those that mean nothing inside an engine. */
export type EngineSettings = Omit<OcclusionSettings, (typeof setByAdapter | typeof unavailable)[number]>;

/** Refuses what an adapter cannot honour. The library checks the rest. */
export function checkEngineSettings(engine: string, settings: Partial<OcclusionSettings>): Partial<EngineSettings> {
  if (typeof settings !== 'object' || !settings || Array.isArray(settings)) {
    throw new TypeError('The settings must be an object, such as { ...presets.balanced, radius: 0.5 }.');
  }
  for (const name of setByAdapter) {
    if (settings[name] !== undefined) throw new Error(`The ${engine} adapter sets \`${name}\` itself. Leave it out.`);
  }
  for (const name of unavailable) {
    if (settings[name]) throw new Error(`\`${name}\` is not available in ${engine}. Leave it out.`);
  }
  return settings;
}

/** The images of the scene's light that these settings need as inputs. */
export function lightInputs(settings: Readonly<OcclusionSettings>): ('radiance' | 'ambient' | 'albedo')[] {
  if (!settings.bleed) return [];
  const needed = { radiance: true, ambient: settings.ambientBounce, albedo: settings.multiBounce };
  return (['radiance', 'ambient', 'albedo'] as const).filter((name) => needed[name]);
}
