import { checkSettings, defaultSettings, type SettingsTable } from './settingRows.ts';
import type { OcclusionSettings } from './types.ts';

type Settings = OcclusionSettings;

const usesKernel = ({ method }: Settings): boolean => method === 'sphere' || method === 'hemisphere';
const isAlchemy = ({ method }: Settings): boolean => method === 'alchemy';
export const bouncesFar = ({ bleed, bleedRadius }: Settings): boolean => bleed && bleedRadius > 1;
/** Far bounce is by the horizon method, whatever `method` says. */
export const usesThickness = (settings: Settings): boolean =>
  settings.method === 'horizon' || (isAlchemy(settings) && settings.falloff === 'smooth') || bouncesFar(settings);
const blurs = ({ blur }: Settings): boolean => blur !== 'none';
const bleeds = ({ bleed }: Settings): boolean => bleed;

/** Feeds validation, the viewer's panel and links, `--set` and docs/settings.md. */
export const settingsTable: SettingsTable<Settings> = {
  method: { kind: 'choice', choices: ['sphere', 'hemisphere', 'alchemy', 'horizon'], default: 'alchemy' },
  samples: { kind: 'integer', min: 1, max: 128, default: 16 },
  radius: { kind: 'number', min: 1e-9, max: 1e12, unit: 'scene units', default: 0.5 },
  radiusUnit: { kind: 'choice', choices: ['scene', 'pixels'], default: 'scene' },
  resolution: { kind: 'choice', choices: ['full', 'half', 'quarter', 'auto'], default: 'full' },
  rotation: { kind: 'choice', choices: ['xor', 'tile', 'lattice', 'none'], default: 'xor' },
  seed: { kind: 'integer', min: 0, max: 65535, default: 0, applies: ({ rotation }) => rotation !== 'none' },
  bias: { kind: 'number', min: 0, max: 0.5, unit: 'radii', default: 0 },
  distanceBias: { kind: 'number', min: 0, max: 0.05, default: 0, applies: isAlchemy },
  rangeCheck: {
    kind: 'choice',
    choices: ['none', 'hard', 'quadratic', 'smoothstep'],
    default: 'smoothstep',
    applies: usesKernel,
  },
  offset: { kind: 'number', min: -1, max: 1, default: 0, applies: usesKernel },
  power: { kind: 'number', min: 0.1, max: 8, default: 1, applies: (settings) => !isAlchemy(settings) },
  intensity: { kind: 'number', min: 0, max: 4, default: 0.42, applies: isAlchemy },
  contrast: { kind: 'number', min: 0.1, max: 8, default: 2, applies: isAlchemy },
  falloff: { kind: 'choice', choices: ['step', 'smooth'], default: 'smooth', applies: isAlchemy },
  pattern: { kind: 'choice', choices: ['spiral', 'hammersley', 'random'], default: 'spiral', applies: isAlchemy },
  thickness: { kind: 'number', min: 0.01, max: 4, unit: 'radii', default: 1, applies: usesThickness },
  inferThickness: { kind: 'boolean', default: true, applies: usesThickness },
  showThickness: { kind: 'boolean', default: false },
  blur: { kind: 'choice', choices: ['bilateral', 'gaussian', 'box', 'none'], default: 'bilateral' },
  blurKernel: { kind: 'choice', choices: ['workgroup', 'direct', 'auto'], default: 'workgroup', applies: blurs },
  blurRadius: { kind: 'integer', min: 0, max: 32, unit: 'pixels', default: 0, applies: blurs },
  bleed: { kind: 'boolean', default: false },
  bleedRadius: { kind: 'number', min: 1, max: 8, unit: 'radii', default: 1, applies: bleeds },
  bleedStrength: { kind: 'number', min: 0, max: 8, default: 1, applies: bleeds },
  bleedDamping: { kind: 'number', min: 0, max: 1, default: 0, applies: bleeds },
  ambientBounce: { kind: 'boolean', default: false, applies: bleeds },
  multiBounce: { kind: 'boolean', default: false, applies: bleeds },
  temporal: { kind: 'boolean', default: false },
  secondLayer: { kind: 'boolean', default: false },
  guardBand: { kind: 'integer', min: 0, max: 1024, unit: 'pixels', default: 0 },
  bentNormals: { kind: 'boolean', default: false },
  normalSpace: { kind: 'choice', choices: ['view', 'world'], default: 'view' },
  normalEncoding: { kind: 'choice', choices: ['signed', 'unorm', 'octahedral', 'octahedral-unorm'], default: 'signed' },
  depthEncoding: { kind: 'choice', choices: ['projected', 'linear', 'log', 'log-ratio'], default: 'projected' },
  logDepthFar: {
    kind: 'number',
    min: 0,
    max: 1e30,
    unit: 'scene units',
    default: 0,
    applies: ({ depthEncoding }) => depthEncoding.startsWith('log'),
  },
  flipY: { kind: 'boolean', default: false },
  handedness: { kind: 'choice', choices: ['auto', 'right', 'left'], default: 'auto' },
};

/** These describe a renderer's textures and not the effect, so the viewer and the command line do not offer them. */
export const inputSettingNames = [
  'normalSpace',
  'normalEncoding',
  'depthEncoding',
  'logDepthFar',
  'flipY',
  'handedness',
] as const;

/** Where a method's default differs from the table's. Fitted to ray-traced truth by `npm run bench:fit`. */
export const methodDefaults: Record<Settings['method'], Partial<Settings>> = {
  sphere: { bias: 0.01 },
  hemisphere: { power: 2 },
  alchemy: { thickness: 0.8 },
  horizon: { thickness: 0.32 },
};

/** Checks the chosen settings and fills in the defaults of their method. */
export function resolveSettings(chosen: Partial<Settings>): Settings {
  return withDefaults(checkSettings(settingsTable, chosen));
}

export function withDefaults(checked: Partial<Settings>): Settings {
  const defaults = defaultSettings(settingsTable);
  return { ...defaults, ...methodDefaults[checked.method ?? defaults.method], ...checked };
}
