import type { Projection } from './projection.ts';
import type { OcclusionSettings } from './types.ts';

/** How stored depth becomes z: the members of that name in frame.wesl, with the tilt still per unit of slope and base. */
export interface DepthConstants {
  planarZero: number;
  planarScale: number;
  /** Inverse depth gained for each unit of the view ray's xy, or of an orthographic camera's eye xy. */
  tilt: number[];
  farDepth: number;
  logDepth: number[];
  depthError: number[];
}

/** With the bits that a pyramid's entry gives to thickness. */
const zRounding = 2 ** -17;
/** The rasteriser's own rounding adds a little to that of 16 bits, and outweighs that of a finer format. */
const depthSteps = { coarse: 1.1 * 2 ** -16, fine: 2 ** -22 };
/** An f32 matrix holds its far plane only roughly, and engines clear linear depth to just under it. */
const linearSkyShare = 0.999;

/** The distance between neighbouring values of a projected depth, as a polynomial in |z|. */
function projectedError(
  { matrix: m, perspective, reversed }: Projection,
  format: string,
  step: number,
  unit: number,
): number[] {
  if (!perspective) return [(step * Math.abs(m[15] / m[10])) / unit, zRounding, 0];
  // Reversed floats grow finer with distance just as perspective grows coarser.
  if (reversed && format.includes('32float')) return [0, zRounding, 0];
  return [0, zRounding, step * Math.abs(m[11] / m[14]) * unit];
}

/** `unit` is eye space's, in scene units. */
export function depthConstants(
  { depthEncoding, logDepthFar }: OcclusionSettings,
  projection: Projection,
  format: GPUTextureFormat,
  unit: number,
): DepthConstants {
  const { matrix: m, perspective, reversed, near } = projection;
  const step = format === 'depth16unorm' ? depthSteps.coarse : depthSteps.fine;
  const ofDistance = { planarZero: 0, planarScale: perspective ? unit : 1 / unit, tilt: [0, 0], logDepth: [0, 0, 0] };
  if (depthEncoding === 'linear') {
    const far = Math.min(projection.far, 1e30);
    return { ...ofDistance, farDepth: far - Math.abs(far) * (1 - linearSkyShare), depthError: [0, zRounding, 0] };
  }
  // Engines leave orthographic depth projected, whatever their option says.
  if (depthEncoding !== 'projected' && perspective) {
    const far = logDepthFar || projection.far;
    const logDepth = depthEncoding === 'log' ? [1, Math.log2(1 + far), -1] : [near, Math.log2(far / near), 0];
    const relative = step * Math.LN2 * logDepth[1] + zRounding;
    return { ...ofDistance, logDepth, farDepth: 1, depthError: [(relative * -logDepth[2]) / unit, relative, 0] };
  }
  // The projection's z and w rows, solved for inverse depth.
  const [planarZero, planarScale, perRow] = perspective
    ? [m[10] / m[11], (m[11] * unit) / m[14], -unit / m[14]]
    : [m[14] / m[15], -m[15] / (m[10] * unit), 1 / m[10]];
  return {
    ...{ planarZero, planarScale, logDepth: ofDistance.logDepth },
    tilt: [m[2] * perRow, m[6] * perRow],
    farDepth: reversed ? 0 : 1,
    depthError: projectedError(projection, format, step, unit),
  };
}
