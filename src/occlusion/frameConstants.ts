import { structs } from '../../wgsl/occlusion/frame.wesl';
import { packStruct, type StructValues } from '../gpu/struct.ts';
import { blurConstants } from './blurSize.ts';
import type { CheckedCamera } from './checkInputs.ts';
import { depthConstants } from './depthConstants.ts';
import type { Grid, Pair } from './grid.ts';
import { diagonal, identity, invertAffine, multiply, normalMatrix, type Matrix } from './matrix.ts';
import { patternConstants } from './pattern.ts';
import type { OcclusionInputs, OcclusionSettings } from './types.ts';

export const frameBytes = structs.Frame.size;

/** Which surfaces cast, by the mask's blue: all, those that the traced effect has triangles for, or the others. */
const casterMarks = { all: 2, traced: 1, untraced: 0 };

export interface FrameState {
  settings: OcclusionSettings;
  inputs: OcclusionInputs & { casters?: keyof typeof casterMarks };
  camera: CheckedCamera;
  grid: Grid;
  /** Absent when there is no usable history. */
  previous?: Pick<FrameState, 'settings' | 'camera' | 'grid'>;
  /** Frames since the history began. */
  age: number;
  /** In texels. */
  pyramidSize: Pair;
}

/** Eye space's unit, in the scene's. */
const unitOf = ({ radiusUnit, radius }: OcclusionSettings): number => (radiusUnit === 'scene' ? radius : 1);

const lastShadedOf = ({ shadedStart, shadedSize }: Grid): number[] =>
  shadedStart.map((first, axis) => first + shadedSize[axis] - 1);

/** Where in a pixel the first of four samples lies. */
const firstSample = [0.375, 0.125];

/** NDC = cell × scale + shift. */
function cellToNdc({ camera, grid: { stride } }: FrameState): { scale: Pair; shift: Pair } {
  const { width, height } = camera.viewport;
  const [x, y] = camera.isMultisampled ? firstSample : [0.5, 0.5];
  return { scale: [(2 * stride) / width, (-2 * stride) / height], shift: [(2 * x) / width - 1, 1 - (2 * y) / height] };
}

/** The projection's x and y rows, solved for the position at a distance, and its z row for that distance. */
function positionConstants(state: FrameState, unit: number): StructValues {
  const { projection } = state.camera;
  const m = projection.matrix;
  const { scale, shift } = cellToNdc(state);
  const solve = (column: number, divisor: number): number[] => [
    ...[0, 1].map((axis) => (scale[axis] * m[column + 3]) / m[5 * axis] / divisor),
    ...[0, 1].map((axis) => (shift[axis] * m[column + 3] - m[column + axis]) / m[5 * axis] / divisor),
  ];
  const [slope, base] = [solve(8, 1), solve(12, unit)];
  const { tilt, ...depth } = depthConstants(state.settings, projection, state.inputs.depth.format, unit);
  const across = projection.perspective ? slope : base;
  const inverseDepthTilt = [tilt[0] * across[0], tilt[1] * across[1]];
  const cellShape = [across[0], across[1]].map((size) => size / Math.abs(across[1]));
  const gridUvPerCell = state.grid.size.map((cells) => 1 / Math.max(cells - 1, 1));
  return {
    ...{ cellShape, gridUvPerCell, gridUvShape: gridUvPerCell.map((gridUv, axis) => gridUv / cellShape[axis]) },
    ...{ slope, base, ...depth, inverseDepthTilt, perspective: projection.perspective, forward: projection.forward },
    inverseDepthShift: tilt[0] * across[2] + tilt[1] * across[3],
  };
}

/** Where pixels and cells lie in the textures. */
function layoutConstants({ grid, inputs, camera: { viewport }, pyramidSize }: FrameState): StructValues {
  const { size, shadedStart } = grid;
  const viewportOrigin = [viewport.x, viewport.y];
  const lastPixel = [viewport.width - 1, viewport.height - 1];
  const inputSize = [inputs.depth.width, inputs.depth.height];
  const centreUv = (texel: number[], within: number[]): number[] => texel.map((at, axis) => (at + 0.5) / within[axis]);
  const texelUv = (within: number[]): number[] => within.map((texels) => 1 / texels);
  return {
    ...{ viewportOrigin, lastPixel },
    inputUv: [...texelUv(inputSize), ...centreUv(viewportOrigin, inputSize)],
    pyramidUv: [...texelUv(pyramidSize), ...centreUv([0, 0], pyramidSize)],
    lastCell: size.map((cells) => cells - 1),
    firstShaded: shadedStart,
    lastShaded: lastShadedOf(grid),
  };
}

export function viewToEye({ camera, settings }: Pick<FrameState, 'camera' | 'settings'>): Matrix {
  const unit = unitOf(settings);
  return diagonal(1 / unit, 1 / unit, camera.projection.forward / unit);
}

function reprojectionConstants(state: FrameState): StructValues {
  const past = { ...state, ...state.previous };
  const toPreviousEye = multiply(
    viewToEye(past),
    past.camera.view,
    invertAffine(multiply(viewToEye(state), state.camera.view)),
  );
  const unit = unitOf(past.settings);
  const { scale, shift } = cellToNdc(past);
  const ndcToCell = invertAffine([scale[0], 0, 0, 0, 0, scale[1], 0, 0, 0, 0, 1, 0, ...shift, 0, 1]);
  const eyeToCell = multiply(ndcToCell, past.camera.projection.matrix, diagonal(unit, unit, unit));
  const keepingZ = eyeToCell.map((value, index) => (index % 4 === 2 ? identity[index] : value));
  const [now, before] = [state.camera.viewport, past.camera.viewport];
  return {
    normalToPrevious: normalMatrix(toPreviousEye),
    toPrevious: multiply(keepingZ, toPreviousEye),
    pastUnitRatio: unitOf(state.settings) / unit,
    pastSizeRatio: [before.width / now.width, before.height / now.height],
    pastShaded: [...past.grid.shadedStart, ...lastShadedOf(past.grid)],
  };
}

/** Turns settings and camera into the `Frame` of frame.wesl. */
export function frameConstants(state: FrameState): ArrayBuffer {
  const { settings, inputs, camera, grid } = state;
  const { bias, distanceBias, offset, intensity, thickness, bleedStrength, bleedDamping, bleedRadius } = settings;
  const unit = unitOf(settings);
  return packStruct(structs.Frame, {
    ...{ bias, distanceBias, offset, intensity, thickness, bleedStrength, bleedDamping, bleedRadius },
    ...positionConstants(state, unit),
    ...layoutConstants(state),
    ...patternConstants(settings, state.age),
    ...blurConstants(settings, grid),
    ...reprojectionConstants(state),
    power: settings.method === 'alchemy' ? settings.contrast : settings.power,
    radiusCells: settings.radius / grid.stride,
    guardBand: settings.guardBand,
    ignoredMark: casterMarks[inputs.casters ?? 'all'],
    hasMotion: !!inputs.motion,
    hasHistory: !!state.previous,
    worldToEye: normalMatrix(multiply(diagonal(1, 1, camera.projection.forward), camera.view)),
  });
}
