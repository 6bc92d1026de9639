import type { TracedLight } from '../tracer/types.ts';
import { diagonalOf } from './bounds.ts';
import type { Bounds, Light } from './types.ts';

/** A light grows no brighter within this share of the model's diagonal. */
const lampShare = 0.005;
/** Keeps a cone with a hard edge finite. In cosines. */
const narrowestFade = 0.001;

export const lampRadius = (bounds: Bounds): number => lampShare * diagonalOf(bounds);

/** As KHR_lights_punctual recommends: a light's cone is the square of cosine × scale + offset, kept within 0 to 1. */
export function spotCone({ kind, innerCone, outerCone }: Light): { coneScale: number; coneOffset: number } {
  if (kind !== 'spot') return { coneScale: 0, coneOffset: 1 };
  const coneScale = 1 / Math.max(Math.cos(innerCone) - Math.cos(outerCone), narrowestFade);
  return { coneScale, coneOffset: -Math.cos(outerCone) * coneScale };
}

/** The renderer draws these without shadows, so their bounce has none either. */
export function tracedLamp(
  { kind, position, direction, intensity, range, innerCone, outerCone }: Light,
  radius: number,
): TracedLight {
  return {
    ...{ type: kind, direction, color: intensity, castsShadow: false },
    ...(kind !== 'directional' && { position, range, radius }),
    ...(kind === 'spot' && { innerConeAngle: innerCone, outerConeAngle: outerCone }),
  };
}
