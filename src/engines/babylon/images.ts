import { Constants } from '@babylonjs/core/Engines/constants.js';
import { lightInputs } from '../settings.ts';
import type { AdapterSettings } from '../shade.ts';

const { TEXTUREFORMAT_R, TEXTUREFORMAT_RG, TEXTUREFORMAT_RGBA } = Constants;
const { TEXTURETYPE_HALF_FLOAT, TEXTURETYPE_UNSIGNED_BYTE } = Constants;
const light = { format: TEXTUREFORMAT_RGBA, type: TEXTURETYPE_HALF_FLOAT, bytes: 8 };

/** The pre-pass's colour attachments, by the names of the effect's inputs. `bytes` is what WebGPU counts for a pixel. */
const images = {
  radiance: light,
  ambient: light,
  albedo: light,
  normal: { format: TEXTUREFORMAT_RGBA, type: TEXTURETYPE_UNSIGNED_BYTE, bytes: 8 },
  motion: { format: TEXTUREFORMAT_RG, type: TEXTURETYPE_HALF_FLOAT, bytes: 4 },
  mask: { format: TEXTUREFORMAT_R, type: TEXTURETYPE_UNSIGNED_BYTE, bytes: 1 },
};
export type ImageName = keyof typeof images;

/** Rays need the mask's blue channel, and so it is as wide as the normals. */
export const imageOf = (name: ImageName, isTraced: boolean): (typeof images)[ImageName] =>
  images[name === 'mask' && isTraced ? 'normal' : name];

/** WebGPU's default for all attachments together. */
const bytesPerPixel = 32;

/** In the order of their attachments. Where normals do not fit, they come from depth. Motion goes next. */
export function imagesFor(settings: Readonly<AdapterSettings>, hasMask: boolean, hasMotion: boolean): ImageName[] {
  const names: ImageName[] = [...lightInputs(settings), 'normal'];
  if (settings.temporal && hasMotion) names.push('motion');
  if (hasMask) names.push('mask');
  for (const spare of ['normal', 'motion'] as const) {
    const bytes = names.reduce((sum, name) => sum + imageOf(name, settings.traced).bytes, 0);
    if (bytes > bytesPerPixel) names.splice(names.indexOf(spare), 1);
  }
  return names;
}
