import { compileShader, overridesFor, type Overrides, type Shader, type ShaderBinding } from './shader.ts';

/** A shader's `main`, with its one bind group. A uniform is bound at a dynamic offset, and no texture is filtered. */
export interface Kernel {
  label: string;
  shader: Shader;
  layout: GPUBindGroupLayout;
  /** Compiles in the background, so that `pipeline` has nothing left to do. */
  precompile(overrides: Overrides): Promise<void>;
  /** One for each distinct set of the overrides that the shader declares. */
  pipeline(overrides: Overrides): GPUComputePipeline;
}

function layoutEntry({ binding, kind, format }: ShaderBinding): GPUBindGroupLayoutEntry {
  const place = { binding, visibility: GPUShaderStage.COMPUTE };
  if (kind === 'sampler') return { ...place, sampler: { type: 'non-filtering' } };
  if (kind === 'written') return { ...place, storageTexture: { format: format! } };
  if (kind === 'uint') return { ...place, texture: { sampleType: 'uint' } };
  if (kind === 'texture' || kind === 'multisampled') {
    // Unfilterable float takes depth formats and `r32float` alike, in compatibility mode too.
    return { ...place, texture: { sampleType: 'unfilterable-float', multisampled: kind === 'multisampled' } };
  }
  return { ...place, buffer: { type: kind, hasDynamicOffset: kind === 'uniform' } };
}

function createKernel(device: GPUDevice, label: string, shader: Shader, module: GPUShaderModule): Kernel {
  const layout = device.createBindGroupLayout({ label, entries: shader.bindings.map(layoutEntry) });
  const pipelineLayout = device.createPipelineLayout({ label, bindGroupLayouts: [layout] });
  const pipelines = new Map<string, GPUComputePipeline>();

  function describe(overrides: Overrides): [key: string, GPUComputePipelineDescriptor] {
    const constants = overridesFor(shader, overrides);
    return [JSON.stringify(constants), { label, layout: pipelineLayout, compute: { module, constants } }];
  }

  return {
    label,
    shader,
    layout,
    async precompile(overrides) {
      const [key, descriptor] = describe(overrides);
      if (!pipelines.has(key)) pipelines.set(key, await device.createComputePipelineAsync(descriptor));
    },
    pipeline(overrides) {
      const [key, descriptor] = describe(overrides);
      if (!pipelines.has(key)) pipelines.set(key, device.createComputePipeline(descriptor));
      return pipelines.get(key)!;
    },
  };
}

const kernels = new WeakMap<GPUDevice, Map<Shader, Map<string, Promise<Kernel>>>>();

/** Shared by all who ask for this shader and label on this device. */
export function kernelOf(device: GPUDevice, label: string, shader: Shader): Promise<Kernel> {
  const byShader = kernels.get(device) ?? new Map<Shader, Map<string, Promise<Kernel>>>();
  const byLabel = byShader.get(shader) ?? new Map<string, Promise<Kernel>>();
  const kernel =
    byLabel.get(label) ??
    compileShader(device, label, shader).then((module) => createKernel(device, label, shader, module));
  kernels.set(device, byShader.set(shader, byLabel.set(label, kernel)));
  return kernel;
}
