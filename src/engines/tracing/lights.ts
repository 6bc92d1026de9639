// Engines' lights in the terms of KHR_lights_punctual, where their formulas differ from it.
import type { TracedLight } from '../../traced/types.ts';
import type { Watch } from './watch.ts';

export type Light = TracedLight & { color: number[] };

type Cone = Pick<Light, 'innerConeAngle' | 'outerConeAngle'>;

/** The cone within the half angle `outer` that sends out 2π × `flux` for each candela. */
export function coneWithFlux(outer: number, flux: number): Cone {
  // glTF's cone has (1 - cos inner) + (cos inner - cos outer) / 3.
  const outerCosine = Math.max(Math.cos(outer), 1 - 3 * flux);
  const innerCosine = Math.min(1.5 * (1 - flux) - 0.5 * outerCosine, 1);
  return { innerConeAngle: Math.acos(innerCosine) || 0, outerConeAngle: Math.acos(outerCosine) || 0 };
}

/** For a cone that fades by smoothstep between two half angles. */
export const smoothCone = (inner: number, outer: number): Cone =>
  coneWithFlux(outer, 1 - (Math.cos(inner) + Math.cos(outer)) / 2);

/** For a rectangle of radiance 1 that shines to one side: a spot with the same flux. */
export function panel(area: number): Omit<Light, 'color'> {
  return { type: 'spot', ...smoothCone(0, Math.PI / 2), intensity: area, radius: Math.sqrt(area / Math.PI) };
}

/** Engines square glTF's fade towards the range. Unsquared, it has the same area over this shorter one. */
export const squaredFade = (range: number): Pick<Light, 'range'> => ({ range: (8 / 9) * range });

/** For light that falls as 1 - distance / range. Up to nine tenths of the range, this is within 0.1 of it. */
export function linearFalloff(range: number): Pick<Light, 'intensity' | 'decay' | 'range'> {
  const decay = 0.38;
  return { intensity: 0.4 * range ** decay, decay, range };
}

/** Whether it gives any light, and has only numbers that the tracer takes. */
export function shines({ color, intensity = 1, position = [], direction = [1], range = 1, decay = 0 }: Light): boolean {
  const isPlaced = Array.from(position).every(Number.isFinite) && range > 0 && decay >= 0;
  const length = Math.hypot(...Array.from(direction));
  const power = intensity * Math.max(...color);
  return isPlaced && length > 0 && length < Infinity && power > 0 && power < Infinity;
}

export function showLight(light: Light, watch: Watch): void {
  for (const value of Object.values(light)) {
    if (Array.isArray(value)) watch.seeAll(value);
    else watch.see(typeof value === 'string' ? value.length : Number(value));
  }
}

/** The share of an engine's ambient light that needs no way in. A closed white room then keeps a third of its light. */
const indoorShare = 0.1;
const tetrahedron = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];

/** Endless rays take ambient light for the sky's, which a closed room never sees. These light every hit about evenly. */
export function indoorLights(irradiance: number[]): Light[] {
  const common = { type: 'directional', color: irradiance, intensity: indoorShare, castsShadow: false } as const;
  return tetrahedron.map((direction) => ({ ...common, direction }));
}
