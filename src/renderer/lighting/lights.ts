import { diagonalOf } from '../../scene/bounds.ts';
import type { Bounds, Light, Vec3 } from '../../scene/types.ts';
import type { Moment } from '../types.ts';

/** A file's strongest light may typically give this much: about what the sun does. */
const greatestIrradiance = 4;
/** A light without a range ends where it gives this little. */
const faintestIrradiance = 0.002;

/** What a light gives from a quarter of the scene's diagonal away. */
export function typicalIrradiance({ kind, intensity }: Light, bounds: Bounds): number {
  return Math.max(...intensity) / (kind === 'directional' ? 1 : (diagonalOf(bounds) / 4) ** 2);
}

/** Files in real lux and candela would burn out, so all their lights are dimmed alike, as a camera would adapt. */
export function fileLights(lights: readonly Light[], bounds: Bounds): Light[] {
  const irradiance = (light: Light): number => typicalIrradiance(light, bounds);
  const shining = lights.filter((light) => irradiance(light) > 0 && light.range > 0);
  const scale =
    greatestIrradiance / shining.reduce((most, light) => Math.max(most, irradiance(light)), greatestIrradiance);
  return shining.map((light) => {
    const intensity = light.intensity.map((value) => value * scale) as Vec3;
    const fadedAt = light.kind === 'directional' ? Infinity : Math.sqrt(Math.max(...intensity) / faintestIrradiance);
    return { ...light, intensity, range: Math.min(light.range, fadedAt) };
  });
}

/** Steps of the R3 sequence (Roberts 2018): any number of points from it is evenly spread. */
const evenSteps = [0.8191725134, 0.6710436067, 0.5497004779];

function hueColor(hue: number): number[] {
  return [0, 1 / 3, 2 / 3].map((peak) => Math.max(0.02, 0.35 + 0.65 * Math.cos(2 * Math.PI * (hue - peak))) ** 1.5);
}

/** Coloured point lights that wander through the lower part of `bounds`. More of them are each smaller. */
export function demoLights(count: number, seconds: number, bounds: Bounds): Light[] {
  const diagonal = diagonalOf(bounds);
  const extent = bounds.max.map((max, axis) => Math.max(max - bounds.min[axis], 0.1 * diagonal));
  extent[1] *= 0.65;
  const spacing = Math.cbrt((extent[0] * extent[1] * extent[2]) / Math.max(count, 24));
  return Array.from({ length: count }, (_, index) => {
    const position = extent.map((length, axis) => {
      const home = (0.5 + (index + 1) * evenSteps[axis]) % 1;
      const pace = 0.35 + 0.5 * ((index * evenSteps[(axis + 1) % 3]) % 1);
      const start = axis === 1 ? bounds.min[1] : (bounds.min[axis] + bounds.max[axis] - length) / 2;
      const sway = Math.min(0.5 * spacing, 0.15 * length);
      return (
        start + 1.2 * sway + home * (length - 2.4 * sway) + sway * Math.sin(pace * seconds + 2.4 * index + 2 * axis)
      );
    }) as Vec3;
    const intensity = hueColor(index * 0.381966).map((channel) => channel * 0.3 * spacing ** 2) as Vec3;
    return {
      kind: 'point',
      position,
      direction: [0, -1, 0],
      intensity,
      range: 0.95 * spacing,
      innerCone: 0,
      outerCone: 0,
    };
  });
}

/** Every light but the sun. */
export function frameLights({ pose, lighting, seconds }: Moment, bounds: Bounds): Light[] {
  return [...fileLights(pose.lights, bounds), ...demoLights(lighting.demoLights, seconds, bounds)];
}
