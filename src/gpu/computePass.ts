import { assembleShader, type ShaderConstants } from './shader.ts';

/** The kind of one binding of a compute shader. */
export type Binding = Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;

export interface ComputeShader {
  label: string;
  sources: readonly string[];
  constants: ShaderConstants;
  /** The bindings of each group, numbered from 0. */
  groups: readonly (readonly Binding[])[];
}

interface DeviceCache {
  layouts: Map<string, GPUBindGroupLayout>;
  pipelines: Map<string, GPUComputePipeline>;
}

const caches = new WeakMap<GPUDevice, DeviceCache>();

function cacheOf(device: GPUDevice): DeviceCache {
  if (!caches.has(device)) caches.set(device, { layouts: new Map(), pipelines: new Map() });
  return caches.get(device)!;
}

function groupLayout(device: GPUDevice, label: string, bindings: readonly Binding[]): GPUBindGroupLayout {
  const { layouts } = cacheOf(device);
  const key = JSON.stringify(bindings);
  const entries = bindings.map((kind, binding) => ({ ...kind, binding, visibility: GPUShaderStage.COMPUTE }));
  if (!layouts.has(key)) layouts.set(key, device.createBindGroupLayout({ label, entries }));
  return layouts.get(key)!;
}

export function createGroup(
  device: GPUDevice,
  label: string,
  bindings: readonly Binding[],
  resources: GPUBindingResource[],
): GPUBindGroup {
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  return device.createBindGroup({ label, layout: groupLayout(device, label, bindings), entries });
}

/** Without the constants that it never names, so that a change of one recompiles only the shaders that use it. */
function pruned(shader: ComputeShader): { key: string; constants: ShaderConstants } {
  const code = shader.sources.join('');
  const constants = Object.fromEntries(Object.entries(shader.constants).filter(([name]) => code.includes(name)));
  return { key: JSON.stringify([shader.label, shader.groups, constants]) + code, constants };
}

function describe(
  device: GPUDevice,
  { label, sources, groups }: ComputeShader,
  constants: ShaderConstants,
): GPUComputePipelineDescriptor {
  const bindGroupLayouts = groups.map((bindings) => groupLayout(device, label, bindings));
  const module = assembleShader(device, label, sources, constants);
  return { label, layout: device.createPipelineLayout({ label, bindGroupLayouts }), compute: { module } };
}

/** Compiles in the background, so that `computePipeline` has nothing left to do. */
export async function precompile(device: GPUDevice, shader: ComputeShader): Promise<void> {
  const { pipelines } = cacheOf(device);
  const { key, constants } = pruned(shader);
  if (!pipelines.has(key))
    pipelines.set(key, await device.createComputePipelineAsync(describe(device, shader, constants)));
}

/** One pipeline for each distinct shader on a device. */
export function computePipeline(device: GPUDevice, shader: ComputeShader): GPUComputePipeline {
  const { pipelines } = cacheOf(device);
  const { key, constants } = pruned(shader);
  if (!pipelines.has(key)) pipelines.set(key, device.createComputePipeline(describe(device, shader, constants)));
  return pipelines.get(key)!;
}
