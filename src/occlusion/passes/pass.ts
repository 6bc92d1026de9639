import frameSource from '../../../wgsl/occlusion/frame.wgsl?raw';
import pyramidSource from '../../../wgsl/occlusion/pyramid.wgsl?raw';
import signalsSource from '../../../wgsl/occlusion/signals.wgsl?raw';
import type { Binding } from '../../gpu/computePass.ts';
import type { ShaderConstants } from '../../gpu/shader.ts';
import { frameConstantsBytes } from '../frameConstants.ts';
import type { Grid, Pair } from '../grid.ts';
import type { Pyramids, Signals, Targets } from '../targets.ts';
import type { OcclusionInputs } from '../types.ts';

/** What a pass can bind on one frame. */
export interface PassContext {
  targets: Targets;
  inputs: OcclusionInputs;
  /** The signals that the pass before wrote, and those that this one writes. */
  from: Signals;
  to: Signals;
  /** Which half of the history this frame writes. */
  parity: number;
}

/** One bind group: the kind of each binding, and where its resource comes from. */
export interface Group {
  bindings: readonly Binding[];
  resources(context: PassContext): (GPUBuffer | GPUTexture)[];
}

export interface Pass {
  name: string;
  sources: readonly string[];
  constants?: ShaderConstants;
  /** Groups 0 and 2. */
  groups: [Group, Group?];
  /** Group 1: the caller's textures, whose types the shader knows as Input0, Input1 and so on. */
  inputs?(inputs: Partial<OcclusionInputs>): (GPUTexture | undefined)[];
  /** Whether it hands new signals to the next pass. */
  writesSignals: boolean;
  threads(grid: Grid): Pair;
  /** As in its shader. By default 16×8: a row of 16 texels fills a cache line. */
  workgroupSize?: Pair;
}

export const readBuffer: Binding = { buffer: { type: 'read-only-storage' } };
export const writeBuffer: Binding = { buffer: { type: 'storage' } };

/** Unfilterable float takes depth formats and `r32float` alike, in compatibility mode too. */
export function readTexture(multisampled = false): Binding {
  return { texture: { sampleType: 'unfilterable-float', multisampled } };
}

const constants: Binding = { buffer: { hasDynamicOffset: true, minBindingSize: frameConstantsBytes } };
const storage = (format: GPUTextureFormat, access: GPUStorageTextureAccess = 'write-only'): Binding => ({
  storageTexture: { format, access },
});

export const commonSources = [frameSource, pyramidSource];
export const signalSources = [...commonSources, signalsSource];

/** Group 0 of signals.wgsl. */
export const signalGroup: Group = {
  bindings: [
    ...[constants, readBuffer],
    ...[storage('rgba8unorm', 'read-only'), readTexture(), readTexture()],
    ...[storage('rgba8unorm'), storage('rgba16float'), storage('rgba8unorm')],
  ],
  resources: ({ targets, from, to }) => [
    ...[targets.constants, targets.visible.depths],
    ...[from, to].flatMap(({ surface, bounce, bent }) => [surface, bounce, bent]),
  ],
};

/** Group 0 of the passes that fill a layer's pyramids. */
export function pyramidGroup(layer: (targets: Targets) => Pyramids): Group {
  return {
    bindings: [constants, writeBuffer, writeBuffer, storage('rgba8unorm')],
    resources: ({ targets, to }) => [targets.constants, layer(targets).depths, layer(targets).lights, to.surface],
  };
}
