import { presets } from '../../src/index.ts';
import { settingsTable } from '../../src/occlusion/settings.ts';

const { balanced } = presets;
const bleed = true;
/** Each variant of the workgroup blur takes SwiftShader seconds to compile, and the atrium's pictures cover it. */
const blurKernel = 'direct';

/** By built-in scene and file name: the effect's settings, the view (`ao` unless named) and how many still frames. */
export const shots = {
  atrium: {
    ...Object.fromEntries(settingsTable.method.choices.map((method) => [method, { settings: { method } }])),
    ...Object.fromEntries(Object.entries(presets).map(([name, settings]) => [name, { settings }])),
    final: { settings: { bleed }, view: 'final' },
    'second-layer': { settings: { ...balanced, secondLayer: true } },
    'guard-band': { settings: { ...balanced, guardBand: 12 } },
  },
  cornell: {
    final: { settings: { ...balanced, bleed }, view: 'final' },
    'published-alchemy': { settings: { falloff: 'step', bias: 0, pattern: 'hammersley', blur: 'none' } },
    'tile-and-box-blur': {
      settings: { method: 'hemisphere', rotation: 'tile', rangeCheck: 'hard', blur: 'box', blurKernel },
    },
    'radius-in-pixels': {
      settings: { radiusUnit: 'pixels', radius: 10, pattern: 'random', blur: 'gaussian', blurKernel },
    },
    temporal: { settings: { ...balanced, samples: 6, temporal: true }, frames: 4 },
    'bent-normals': { settings: { ...balanced, bentNormals: true }, view: 'bent-normal' },
    'bounce-alchemy': { settings: { bleed }, view: 'bounce' },
    'bounce-hemisphere': { settings: { method: 'hemisphere', bleed }, view: 'bounce' },
    'bounce-fast': { settings: { ...presets.fast, bleed }, view: 'bounce' },
    'bounce-further': {
      settings: { ...balanced, bleed, ambientBounce: true, multiBounce: true },
      view: 'bounce',
      frames: 3,
    },
  },
};
