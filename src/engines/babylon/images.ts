import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { OcclusionSettings } from '../../index.ts';
import { lightInputs } from '../settings.ts';

const { TEXTUREFORMAT_R, TEXTUREFORMAT_RG, TEXTUREFORMAT_RGBA } = Constants;
const { TEXTURETYPE_HALF_FLOAT, TEXTURETYPE_UNSIGNED_BYTE } = Constants;
const light = { format: TEXTUREFORMAT_RGBA, type: TEXTURETYPE_HALF_FLOAT, bytes: 8 };

/** The pre-pass's colour attachments, by the names of the effect's inputs. `bytes` is what WebGPU counts for a pixel. */
export const images = {
  radiance: light,
  ambient: light,
  albedo: light,
  normal: { format: TEXTUREFORMAT_RGBA, type: TEXTURETYPE_UNSIGNED_BYTE, bytes: 8 },
  motion: { format: TEXTUREFORMAT_RG, type: TEXTURETYPE_HALF_FLOAT, bytes: 4 },
  mask: { format: TEXTUREFORMAT_R, type: TEXTURETYPE_UNSIGNED_BYTE, bytes: 1 },
};
export type ImageName = keyof typeof images;

/** WebGPU's default for all attachments together. */
const bytesPerPixel = 32;

/** In the order of their attachments. Where normals do not fit, they come from depth. */
export function imagesFor(settings: Readonly<OcclusionSettings>, hasMask: boolean, hasMotion: boolean): ImageName[] {
  const names: ImageName[] = [...lightInputs(settings), 'normal'];
  if (settings.temporal && hasMotion) names.push('motion');
  if (hasMask) names.push('mask');
  const fits = names.reduce((sum, name) => sum + images[name].bytes, 0) <= bytesPerPixel;
  return fits ? names : names.filter((name) => name !== 'normal');
}
