import type { CheckedCamera } from './checkInputs.ts';
import { gridOf, strideOf, type Pair, type PyramidLayout } from './grid.ts';
import type { Lens } from './lens.ts';
import { diagonal, identity, invertAffine, multiply, normalMatrix, type Matrix } from './matrix.ts';
import type { OcclusionInputs, OcclusionSettings } from './types.ts';

/** Room for one `Frame` of frame.wgsl, rounded up to the alignment of dynamic offsets. */
export const frameConstantsBytes = 512;

/** Where its run of `i32` members begins, in words. */
const firstInteger = 24;

export interface FrameState {
  settings: OcclusionSettings;
  inputs: OcclusionInputs;
  camera: CheckedCamera;
  /** Absent when there is no usable history. */
  previous?: CheckedCamera;
  /** Frames since the history began. */
  age: number;
  pyramid: PyramidLayout;
}

/** NDC = cell × scale + shift. */
function cellToNdc({ camera, settings, inputs }: FrameState): { scale: Pair; shift: Pair } {
  const { width, height } = camera.viewport;
  const stride = strideOf(settings);
  // Multisampled depth is read at sample 0, which lies off the pixel's centre.
  const [x, y] = inputs.depth.sampleCount > 1 ? [0.375, 0.125] : [0.5, 0.5];
  return { scale: [(2 * stride) / width, (-2 * stride) / height], shift: [(2 * x) / width - 1, 1 - (2 * y) / height] };
}

/** `slope` and `base`: the projection's x and y rows, solved for the position at a distance. */
function rayConstants(state: FrameState, unit: number): number[] {
  const m = state.camera.lens.matrix;
  const { scale, shift } = cellToNdc(state);
  const solve = (column: number, divisor: number): number[] => [
    ...[0, 1].map((axis) => (scale[axis] * m[column + 3]) / m[5 * axis] / divisor),
    ...[0, 1].map((axis) => (shift[axis] * m[column + 3] - m[column + axis]) / m[5 * axis] / divisor),
  ];
  return [...solve(8, 1), ...solve(12, unit)];
}

/** Distance = x × 2^(y × depth) + z. Engines leave orthographic depth linear, whatever their option says. */
function logDepthConstants({ depthEncoding, logDepthFar }: OcclusionSettings, lens: Lens): number[] | undefined {
  if (!depthEncoding.startsWith('log') || !lens.perspective) return undefined;
  const far = logDepthFar || lens.far;
  return depthEncoding === 'log' ? [1, Math.log2(1 + far), -1] : [lens.near, Math.log2(far / lens.near), 0];
}

/** The distance between neighbouring depth values, as a polynomial in |z|; all in eye units. */
function depthErrorConstants({ camera, inputs }: FrameState, logDepth: number[] | undefined, unit: number): number[] {
  const { matrix: m, perspective, reversed } = camera.lens;
  const { format } = inputs.depth;
  // Beyond 16 bits, the rasteriser's own rounding matters as much as the format's.
  const step = format === 'depth16unorm' ? 1.1 * 2 ** -16 : 2 ** -22;
  const f32Rounding = 2 ** -21;
  if (logDepth) {
    const relative = step * Math.LN2 * logDepth[1];
    return [((relative + f32Rounding) * -logDepth[2]) / unit, relative + 4 * f32Rounding, 0];
  }
  if (!perspective) return [(step * Math.abs(m[15] / m[10])) / unit, f32Rounding, 0];
  // Reversed floats grow finer with distance just as perspective grows coarser.
  if (reversed && format.includes('32float')) return [0, 2 * f32Rounding, 0];
  return [0, f32Rounding, step * Math.abs(m[11] / m[14]) * unit];
}

/** `normalToPrevious` and `toPrevious`. */
function reprojectionConstants(state: FrameState, unit: number): number[] {
  const { camera, previous = camera } = state;
  const viewToEye = ({ lens }: CheckedCamera): Matrix => diagonal(1 / unit, 1 / unit, lens.forward / unit);
  const toPreviousEye = multiply(
    viewToEye(previous),
    previous.view,
    invertAffine(multiply(viewToEye(camera), camera.view)),
  );
  const { scale, shift } = cellToNdc(state);
  const ndcToCell = invertAffine([scale[0], 0, 0, 0, 0, scale[1], 0, 0, 0, 0, 1, 0, ...shift, 0, 1]);
  const eyeToCell = multiply(ndcToCell, previous.lens.matrix, diagonal(unit, unit, unit));
  const keepingZ = eyeToCell.map((value, index) => (index % 4 === 2 ? identity[index] : value));
  return [...normalMatrix(toPreviousEye), ...multiply(keepingZ, toPreviousEye)];
}

/** Turns settings and camera into the `Frame` of frame.wgsl. */
export function frameConstants(state: FrameState): Float32Array<ArrayBuffer> {
  const { settings, inputs, camera, pyramid } = state;
  const { lens, viewport } = camera;
  const m = lens.matrix;
  const stride = strideOf(settings);
  const grid = gridOf(viewport, settings);
  const unit = settings.radiusUnit === 'scene' ? settings.radius : 1;
  const logDepth = logDepthConstants(settings, lens);
  const normalToView = settings.normalSpace === 'world' ? camera.view : identity;
  const linear = settings.depthEncoding === 'linear';
  const alchemy = settings.method === 'alchemy';
  // The R2 sequence, so that any run of frames spreads evenly.
  const noiseShift = [0.7548776662, 0.569840291].map(
    (step) => (((settings.temporal ? state.age : 0) + 7 * settings.seed) * step) % 1,
  );
  const integers = [
    ...[viewport.x, viewport.y, viewport.width, viewport.height],
    ...[...grid.size, ...(stride === 1 ? [viewport.x, viewport.y] : [0, 0])],
    ...[...grid.shadedStart, ...grid.shadedEnd],
    ...[pyramid.pitch, pyramid.rows, viewport.width - settings.guardBand, viewport.height - settings.guardBand],
  ];
  const constants = new Float32Array([
    ...rayConstants(state, unit),
    ...[m[2], m[6], m[10], m[14]],
    ...[m[11], m[15], linear ? Math.min(lens.far * 0.999, 1e30) : lens.reversed && !logDepth ? 0 : 1, unit],
    ...[...(logDepth ?? [0, 0, 0]), lens.forward],
    ...[...(linear ? [0, 2 ** -20, 0] : depthErrorConstants(state, logDepth, unit)), settings.radius / stride],
    ...integers.map(() => 0),
    ...noiseShift,
    ...[settings.bias, settings.offset, alchemy ? settings.contrast : settings.power, settings.intensity],
    ...[settings.thickness, settings.bleedStrength, settings.bleedDamping],
    ...[inputs.normal, inputs.secondLayer?.normal, inputs.motion, state.previous].map((given) => (given ? 1 : 0)),
    ...[settings.distanceBias, 0, 0],
    ...normalMatrix(multiply(diagonal(1, 1, lens.forward), normalToView)),
    ...reprojectionConstants(state, unit),
  ]);
  new Int32Array(constants.buffer).set(integers, firstInteger);
  return constants;
}
