/** What the passes have in common. Each is made once, by a `create…` function, and after that only records. */

import fullScreenShader from '../../../wgsl/renderer/passes/fullScreen.wesl';
import type { Overrides, Shader } from '../../gpu/shader.ts';
import { createBindings, pipelineLayout, viewOf, type BindingKind, type Bindings } from '../bindings.ts';
import type { CameraMatrices } from '../frame/camera.ts';
import type { Targets } from '../frame/targets.ts';
import type { GpuScene } from '../gpuScene/gpuScene.ts';
import { compileStage } from '../shaders.ts';
import type { Frame } from '../types.ts';

export interface SharedBindings {
  /** Group 0: frame.wesl. */
  frame: Bindings;
  /** Group 1 of the passes that draw meshes: material.wesl. */
  material: Bindings;
  /** Group 2 of the passes that shade: shadow map, lights and environment. */
  lighting: Bindings;
  /** One texel: the stops by which a pane's exposure has adapted. */
  adaptation: Bindings;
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

/** The bindings of gBufferRead.wesl. */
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
    adaptation: createBindings(device, 'adaptation', FRAGMENT, ['loaded']),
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

/** Runs the shader's `main` at every pixel. */
export async function fullScreenPipeline(
  device: GPUDevice,
  label: string,
  shader: Shader,
  groups: Bindings[],
  format: GPUTextureFormat,
  { depthStencil, overrides }: { depthStencil?: GPUDepthStencilState; overrides?: Overrides } = {},
): Promise<GPURenderPipeline> {
  const [vertex, fragment] = await Promise.all([
    compileStage(device, 'full screen', fullScreenShader),
    compileStage(device, label, shader),
  ]);
  return device.createRenderPipelineAsync({
    label,
    layout: pipelineLayout(device, label, groups),
    vertex: vertex(),
    fragment: { ...fragment(overrides), targets: [{ format }] },
    depthStencil,
  });
}

export async function computePipeline(
  device: GPUDevice,
  label: string,
  shader: Shader,
  groups: Bindings[],
  entryPoint = 'main',
): Promise<GPUComputePipeline> {
  const stage = await compileStage(device, label, shader, entryPoint);
  const layout = pipelineLayout(device, label, groups);
  return device.createComputePipelineAsync({ label: `${label}: ${entryPoint}`, layout, compute: stage() });
}
