/** The dispatches of each traced pass. Their textures and buffers go by the names of the shaders' bindings. */
import { constants as rayConstants } from '../../wgsl/traced/rays.wesl';
import { constants as resolveConstants } from '../../wgsl/traced/resolve.wesl';
import type { Resources } from '../occlusion/bindGroups.ts';
import type { Pair } from '../occlusion/grid.ts';
import type { PassName } from '../occlusion/passes/names.ts';
import type { Dispatch } from '../occlusion/passes/pass.ts';
import type { Offsets } from '../occlusion/recorder.ts';
import type { ShaderName } from './program.ts';
import { filterStrides, retraceStride, type RayTargets } from './targets.ts';

export interface RayDispatch extends Dispatch {
  shader: ShaderName;
  /** In place of this frame's. */
  offsets?: Offsets;
}

export interface RayPass {
  name: PassName;
  dispatches: RayDispatch[];
}

/** What a frame's rays were traced with. */
export interface RayFrame {
  cells: Pair;
  offsets: Offsets;
  parity: number;
}

const oneGroup = { workgroups: [1] };

export function watchPass({ cells }: RayFrame): RayPass {
  const dispatches: RayDispatch[] = [
    { shader: 'watch', size: { threads: cells } },
    { shader: 'gate', size: oneGroup },
  ];
  return { name: 'watch', dispatches };
}

export function originsPass({ history }: RayTargets, { cells, parity }: RayFrame, estimatesSky: boolean): RayPass {
  const resources = { surfacesOut: history[parity].surfaces };
  const dispatches: RayDispatch[] = [{ shader: 'origins', size: { threads: cells }, resources }];
  if (estimatesSky) dispatches.push({ shader: 'sky', size: oneGroup });
  return { name: 'ray origins', dispatches };
}

function rayDispatch(
  targets: RayTargets,
  { cells, offsets, parity }: RayFrame,
  stride: number,
  samplesOut: GPUTexture,
): RayDispatch {
  const { BLOCK_SIDE, GROUP_SIDE } = rayConstants;
  return {
    shader: 'rays',
    size: { workgroups: [...cells.map((count) => count / (stride * BLOCK_SIDE * GROUP_SIDE)), BLOCK_SIDE ** 2] },
    resources: { surfaces: targets.history[parity].surfaces, samplesOut },
    offsets: { ...offsets, stride: stride * targets.stride.slotBytes },
  };
}

export function changesPass(targets: RayTargets, last: RayFrame): RayPass {
  const { retraced, framesLeft } = targets;
  const threads = last.cells.map((count) => count / retraceStride);
  const dispatches: RayDispatch[] = [
    rayDispatch(targets, last, retraceStride, retraced),
    { shader: 'changes', size: { threads }, resources: { retraced, framesLeftOut: framesLeft }, offsets: last.offsets },
  ];
  return { name: 'ray changes', dispatches };
}

export function raysPass(targets: RayTargets, frame: RayFrame): RayPass {
  return { name: 'rays', dispatches: [rayDispatch(targets, frame, 1, targets.samples)] };
}

export function accumulatePass({ history, framesLeft, corrections }: RayTargets, { cells, parity }: RayFrame): RayPass {
  const [now, past] = [history[parity], history[1 - parity]];
  const resources = {
    ...{ pastSurfaces: past.surfaces, pastMeans: past.means, pastCounts: past.counts, framesLeft },
    ...{ meansOut: now.means, countsOut: now.counts, correctionsOut: corrections[0] },
  };
  return { name: 'accumulate', dispatches: [{ shader: 'accumulate', size: { threads: cells }, resources }] };
}

export function filterPass({ corrections, stride }: RayTargets, { cells }: RayFrame): RayPass {
  const dispatches = filterStrides.map((step, level): RayDispatch => ({
    shader: 'filter',
    size: { threads: cells },
    resources: { corrections: corrections[level % 2], correctionsOut: corrections[1 - (level % 2)] },
    offsets: { stride: step * stride.slotBytes },
  }));
  return { name: 'ray filter', dispatches };
}

export function resolvePass(
  { corrections, output, history }: RayTargets,
  { cells, parity }: RayFrame,
  spacing: number,
): RayPass {
  const resources: Resources = {
    corrections: corrections[filterStrides.length % 2],
    counts: history[parity].counts,
    ...{ visibilityOut: output.visibility, bounceOut: output.bounce },
  };
  // The first pixels lie before the first cell.
  const threads = [cells[0] + 1, cells[1] + 1, spacing / resolveConstants.THREAD_ROWS];
  return { name: 'resolve', dispatches: [{ shader: 'resolve', size: { threads }, resources }] };
}
