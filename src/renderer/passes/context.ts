/** What the passes have in common. Each is made once, by a `create…` function, and after that only records. */

import { createBindings, pipelineLayout, viewOf, type BindingKind, type Bindings } from '../bindings.ts';
import type { CameraMatrices } from '../frame/camera.ts';
import type { GpuScene } from '../gpuScene/gpuScene.ts';
import type { Targets } from '../frame/targets.ts';
import type { Frame } from '../types.ts';

export interface SharedBindings {
  /** Group 0: frame.wgsl. */
  frame: Bindings;
  /** Group 1 of the passes that draw meshes: material.wgsl. */
  material: Bindings;
  /** Group 2 of the passes that shade: shadow map, lights and environment. */
  lighting: Bindings;
}

export interface FrameContext {
  encoder: GPUCommandEncoder;
  timer: Frame['timer'];
  targets: Targets;
  scene: GpuScene;
  camera: CameraMatrices;
  frameGroup: GPUBindGroup;
  lightingGroup: GPUBindGroup;
}

/** The bindings of gBufferRead.wgsl. */
export const gBufferBindings: BindingKind[] = ['loaded', 'loaded', 'loaded', 'integers'];

export function createSharedBindings(device: GPUDevice): SharedBindings {
  const { VERTEX, FRAGMENT, COMPUTE } = GPUShaderStage;
  const maps = Array.from({ length: 5 }, (): BindingKind[] => ['filtered', 'sampler']).flat();
  const lighting: BindingKind[] = [
    'shadowMap',
    'comparison',
    'readBuffer',
    'readBuffer',
    'cube',
    'sampler',
    'filtered',
  ];
  return {
    frame: createBindings(device, 'frame', VERTEX | FRAGMENT | COMPUTE, ['uniform']),
    material: createBindings(device, 'material', FRAGMENT, ['uniform', ...maps]),
    lighting: createBindings(device, 'lighting', FRAGMENT | COMPUTE, lighting),
  };
}

/** A timed render pass with the frame's group bound. Depth is cleared to the sky's 0, or only tested against. */
export function beginRender(
  { encoder, timer, frameGroup }: FrameContext,
  label: string,
  colors: GPUTexture[],
  {
    loadOp = 'clear',
    depth,
    depthReadOnly = false,
  }: { loadOp?: GPULoadOp; depth?: GPUTexture; depthReadOnly?: boolean } = {},
): GPURenderPassEncoder {
  const depthUse = depthReadOnly
    ? { depthReadOnly }
    : ({ depthLoadOp: 'clear', depthClearValue: 0, depthStoreOp: 'store' } as const);
  const pass = encoder.beginRenderPass({
    label,
    colorAttachments: colors.map((texture) => ({ view: viewOf(texture), loadOp, storeOp: 'store' })),
    depthStencilAttachment: depth && { view: viewOf(depth), ...depthUse },
    timestampWrites: timer?.pass(label),
  });
  pass.setBindGroup(0, frameGroup);
  return pass;
}

export function beginCompute({ encoder, timer, frameGroup }: FrameContext, label: string): GPUComputePassEncoder {
  const pass = encoder.beginComputePass({ label, timestampWrites: timer?.pass(label) });
  pass.setBindGroup(0, frameGroup);
  return pass;
}

/** Runs the module's `main` at every pixel. */
export function fullScreenPipeline(
  device: GPUDevice,
  module: GPUShaderModule,
  groups: Bindings[],
  format: GPUTextureFormat,
  depthStencil?: GPUDepthStencilState,
): Promise<GPURenderPipeline> {
  return device.createRenderPipelineAsync({
    label: module.label,
    layout: pipelineLayout(device, module.label, groups),
    vertex: { module, entryPoint: 'fullScreen' },
    fragment: { module, entryPoint: 'main', targets: [{ format }] },
    depthStencil,
  });
}

export function computePipeline(
  device: GPUDevice,
  module: GPUShaderModule,
  groups: Bindings[],
  entryPoint = 'main',
): Promise<GPUComputePipeline> {
  const label = `${module.label}: ${entryPoint}`;
  const layout = pipelineLayout(device, label, groups);
  return device.createComputePipelineAsync({ label, layout, compute: { module, entryPoint } });
}
