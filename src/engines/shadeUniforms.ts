// What an engine's materials need beside the effect's textures. wgsl/engines/lookup.wgsl reads it.
import type { AdapterSettings } from './shade.ts';

type Vec4 = [number, number, number, number];

/** In radii. Shade changes little over this height, so a decal may float that far above its surface. */
const decalLift = 1 / 16;

export interface ShadeUniforms {
  /** `tint`, and then `directShare`. */
  ssaoShade: Vec4;
  /** The distance along the view axis at a depth d is (x d + y) / (z d + w), or y 2^(x d) where z and w are 0. */
  ssaoToDistance: Vec4;
  /** In scene units, a pixel is x × distance + y wide, and a decal may float z + w × that width high. */
  ssaoLengths: Vec4;
  /** 1 / `fadeDistance`; 1 where bounce comes from the whole scene; 1 where it comes from farther than the shade. */
  ssaoReach: Vec4;
}

/** `projection` has clip z in 0..1, and covers `height` pixels. */
export function shadeUniforms(
  settings: Readonly<AdapterSettings>,
  projection: ArrayLike<number>,
  height: number,
): ShadeUniforms {
  const { tint, directShare, fadeDistance, radius, radiusUnit, handedness } = settings;
  const [depthScale, wScale, depthOffset, wOffset] = [10, 11, 14, 15].map((index) => projection[index]);
  const forward = Math.sign(wScale) || (handedness === 'left' ? 1 : -1);
  const pixel = 2 / Math.abs(projection[5] * height);
  const lift = decalLift * radius;
  const reachesScene = settings.traced && settings.reach === 'scene';
  return {
    ssaoShade: [...tint, directShare],
    ssaoToDistance: [-forward * wOffset, forward * depthOffset, wScale, -depthScale],
    ssaoLengths: [
      pixel * Math.abs(wScale),
      pixel * wOffset,
      radiusUnit === 'scene' ? lift : 0,
      radiusUnit === 'pixels' ? lift : 0,
    ],
    ssaoReach: [1 / fadeDistance, Number(reachesScene), Number(!reachesScene && settings.bleedRadius > 1), 0],
  };
}

/** For a draw that has no occlusion: everything lies beyond the fade. */
export const noShade: ShadeUniforms = {
  ssaoShade: [0, 0, 0, 0],
  ssaoToDistance: [0, 2, 0, 1],
  ssaoLengths: [0, 1, 0, 0],
  ssaoReach: [1, 0, 0, 0],
};
