import { structs } from '../../wgsl/traced/cells.wesl';
import { packStruct } from '../gpu/struct.ts';
import { frameConstants, viewToEye } from '../occlusion/frameConstants.ts';
import { gridOf } from '../occlusion/grid.ts';
import { invertAffine, multiply } from '../occlusion/matrix.ts';
import { resolveSettings } from '../occlusion/settings.ts';
import type { OcclusionInputs, OcclusionSettings } from '../occlusion/types.ts';
import { shownCells, type RayDensity } from './grid.ts';
import type { PastShot, Progress } from './progress.ts';

/** A few steps of f32, relative to the value. */
const rounding = 3e-7;

/** A method's own defaults are physical, and the strengths that the caller gave it become an exponent. */
function exponentOf({ method, power, contrast, intensity }: OcclusionSettings): number {
  const physical = resolveSettings({ method });
  if (method !== 'alchemy') return power / physical.power;
  // Its inverse must be finite.
  const least = 0.01;
  return Math.max((contrast / physical.contrast) * (intensity / physical.intensity), least);
}

/** The `Frame` of frame.wesl, with a cell for each pixel. */
export function pixelConstants({ shot, previous }: Progress, inputs: OcclusionInputs): ArrayBuffer {
  const stateOf = ({ program: { settings }, camera }: PastShot): Parameters<typeof frameConstants>[0] => {
    const grid = gridOf(camera.viewport, { ...settings, resolution: 'full' });
    return { settings, camera, grid, inputs, age: 0, pyramidSize: grid.size };
  };
  return frameConstants({ ...stateOf(shot), previous: previous && stateOf(previous) });
}

/** The `Rays` of cells.wesl. */
export function rayConstants(
  progress: Progress,
  { spacing, raysPerCell }: RayDensity,
  hasChanges: boolean,
): ArrayBuffer {
  const { shot, previous = shot, seed, stillFrames, mostFrames } = progress;
  const { camera, scene, program } = shot;
  const { settings } = program;
  const { guardBand } = settings;
  const scaleToEye = viewToEye({ camera, settings });
  const toEye = multiply(scaleToEye, camera.view);
  const lastCellOf = (of: PastShot): number[] =>
    shownCells(of.camera.viewport, guardBand, spacing).map((cells) => cells - 1);
  const first = guardBand + Math.floor((spacing - 1) / 2);
  return packStruct(structs.Rays, {
    ...{ spacing, raysPerCell, seed, mostFrames, hasChanges },
    eyeToScene: invertAffine(toEye).map((value, index) => value - (scene?.origin[index - 12] ?? 0)),
    rounding: rounding * Math.hypot(toEye[12], toEye[13], toEye[14]),
    near: camera.projection.near * scaleToEye[0],
    firstPixel: [first, first],
    firstShown: [guardBand, guardBand],
    lastShown: [camera.viewport.width - guardBand - 1, camera.viewport.height - guardBand - 1],
    lastCell: lastCellOf(shot),
    pastLastCell: lastCellOf(previous),
    firstSample: stillFrames * raysPerCell,
    reach: settings.bleed ? settings.bleedRadius : 1,
    exponent: exponentOf(settings),
    hasScene: !!scene,
  });
}
