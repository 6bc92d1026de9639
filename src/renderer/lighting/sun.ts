import { mat4d, vec3d } from 'wgpu-matrix';
import { centreOf, contains, diagonalOf, transformBounds, widened } from '../../scene/bounds.ts';
import type { Bounds, Camera, Vec3 } from '../../scene/types.ts';
import type { FrameResult } from '../types.ts';
import type { LightingSettings } from './lightingTable.ts';

export type Sun = Omit<FrameResult['sun'], 'castersEnd'>;

export interface ShadowFit {
  worldToClip: Float64Array;
  /** Scene units that the map's width, height and depth span. */
  extent: Vec3;
  /** Where the map begins, along the direction towards the sun. */
  castersEnd: number;
}

const noonIrradiance: Vec3 = [3.6, 3.25, 2.7];
/** Share of red, green and blue that the air takes out, for each further thickness of atmosphere. */
const extinction: Vec3 = [0.02, 0.07, 0.15];

export function sunDirection({
  sunAzimuth,
  sunElevation,
}: Pick<LightingSettings, 'sunAzimuth' | 'sunElevation'>): Vec3 {
  const [azimuth, elevation] = [sunAzimuth, sunElevation].map((degrees) => (degrees * Math.PI) / 180);
  const level = Math.cos(elevation);
  return [level * Math.sin(azimuth), Math.sin(elevation), level * Math.cos(azimuth)];
}

export function sunFrom(lighting: LightingSettings): Sun {
  const direction = sunDirection(lighting);
  const extraAir = 1.1 / (direction[1] + 0.1) - 1;
  return {
    direction,
    irradiance: noonIrradiance.map(
      (noon, c) => noon * lighting.sunStrength * Math.exp(-extinction[c] * extraAir),
    ) as Vec3,
  };
}

/** The box that gets shadows: the subject's, or one around the camera's target when that is elsewhere in the scene. */
export function shadowRegion(subject: Bounds, whole: Bounds, { eye, target }: Camera): Bounds {
  const size = diagonalOf(subject);
  const isNear = (box: Bounds): boolean => contains(widened(box, size), { min: target, max: target });
  if (isNear(subject) || !isNear(whole)) return subject;
  // In steps, so that the map is not drawn again, with shimmering edges, at every move of the camera.
  const step = size * 2 ** Math.max(Math.ceil(Math.log2(vec3d.distance(eye, target) / size)) - 1, 0);
  const from = centreOf(subject);
  const centre = target.map((part, axis) => from[axis] + step * Math.round((part - from[axis]) / step)) as Vec3;
  return widened({ min: centre, max: centre }, 1.5 * step);
}

/** The tightest box around `bounds` as the sun sees it, with a side along one of the scene's axes. */
export function fitShadow(bounds: Bounds, towardsSun: Vec3): ShadowFit {
  // Leaves room for the filter, and gives a flat scene some thickness.
  const border = 0.005 * diagonalOf(bounds);
  const fits = [0, 1, 2]
    .filter((axis) => Math.abs(towardsSun[axis]) < 0.99)
    .map((axis): ShadowFit => {
      const up = [0, 1, 2].map((other) => Number(other === axis));
      const view = mat4d.lookAt([0, 0, 0], vec3d.negate(towardsSun), up);
      const box = transformBounds(bounds, view);
      const min = box.min.map((value) => value - border);
      const max = box.max.map((value) => value + border);
      return {
        worldToClip: mat4d.multiply(mat4d.ortho(min[0], max[0], min[1], max[1], -max[2], -min[2]), view),
        extent: [max[0] - min[0], max[1] - min[1], max[2] - min[2]],
        castersEnd: max[2],
      };
    });
  const area = ({ extent }: ShadowFit): number => extent[0] * extent[1];
  return fits.reduce((best, fit) => (area(fit) < 0.999 * area(best) ? fit : best));
}
