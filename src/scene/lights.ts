import { coneBetween } from '../tracer/cone.ts';
import type { TracedLight } from '../tracer/types.ts';
import { diagonalOf } from './bounds.ts';
import type { Bounds, Light } from './types.ts';

/** A light grows no brighter within this share of the model's diagonal. */
const lampShare = 0.005;

export const lampRadius = (bounds: Bounds): number => lampShare * diagonalOf(bounds);

export function spotCone({ kind, innerCone, outerCone }: Light): { coneScale: number; coneOffset: number } {
  const [coneScale, coneOffset] = kind === 'spot' ? coneBetween(innerCone, outerCone) : [0, 1];
  return { coneScale, coneOffset };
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
