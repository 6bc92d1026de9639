import { remembered, rememberedUpTo } from './remembered.ts';
import { compileShader, createModule, type Overrides, type Shader, type ShaderBinding } from './shader.ts';
import { specialise } from './specialise.ts';

/** A shader's `main`, with its one bind group. A uniform is bound at a dynamic offset, and no texture is filtered. */
export interface Kernel {
  label: string;
  shader: Shader;
  layout: GPUBindGroupLayout;
  /** Compiles in the background, so that `pipeline` has nothing left to do. */
  precompile(overrides: Overrides): Promise<GPUComputePipeline>;
  /** One for each distinct source that the overrides give, shared by all kernels of the device while in recent use. */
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

/** The pipeline of one specialised source. */
interface Variant {
  pipeline?: GPUComputePipeline;
  compiling?: Promise<GPUComputePipeline>;
}

/** For each device. A preset takes about 20, and whoever still holds a forgotten pipeline can go on using it. */
export const pipelineCapacity = 192;
/** For each kernel. */
const sourceCapacity = 32;

function createKernel(device: GPUDevice, label: string, shader: Shader, bySource: Map<string, Variant>): Kernel {
  const layout = device.createBindGroupLayout({ label, entries: shader.bindings.map(layoutEntry) });
  const common = { label, layout: device.createPipelineLayout({ label, bindGroupLayouts: [layout] }) };
  // Spares a frame the rewriting of the source.
  const sources = new Map<string, string>();
  function variantOf(overrides: Overrides): Variant {
    const values = shader.overrides.map((name) => Number(overrides[name])).join();
    const source = rememberedUpTo(sourceCapacity, sources, values, () => specialise(shader.code, overrides));
    return rememberedUpTo(pipelineCapacity, bySource, source, () => ({}));
  }

  async function compile(variant: Variant, overrides: Overrides): Promise<GPUComputePipeline> {
    const module = await compileShader(device, label, shader, overrides);
    const pipeline = await device.createComputePipelineAsync({ ...common, compute: { module } });
    return (variant.pipeline ??= pipeline);
  }

  return {
    label,
    shader,
    layout,
    async precompile(overrides) {
      const variant = variantOf(overrides);
      return (
        variant.pipeline ?? (variant.compiling ??= compile(variant, overrides).finally(() => delete variant.compiling))
      );
    },
    pipeline: (overrides) =>
      (variantOf(overrides).pipeline ??= device.createComputePipeline({
        ...common,
        compute: { module: createModule(device, label, shader, overrides) },
      })),
  };
}

const kernels = new WeakMap<GPUDevice, Map<Shader, Map<string, Kernel>>>();
const variants = new WeakMap<GPUDevice, Map<string, Variant>>();

/** Shared by all who ask for this shader and label on this device. Nothing is compiled before a pipeline is asked for. */
export async function kernelOf(device: GPUDevice, label: string, shader: Shader): Promise<Kernel> {
  const bySource = remembered(variants, device, () => new Map());
  const byShader = remembered(kernels, device, () => new Map());
  const byLabel = remembered(byShader, shader, () => new Map<string, Kernel>());
  return remembered(byLabel, label, () => createKernel(device, label, shader, bySource));
}
