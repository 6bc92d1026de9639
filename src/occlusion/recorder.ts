import type { Kernel } from '../gpu/computePass.ts';
import { dispatchThreads } from '../gpu/dispatch.ts';
import type { Memory } from '../gpu/memory.ts';
import { remembered } from '../gpu/remembered.ts';
import { createBindGroupCache } from './bindGroups.ts';
import type { Pair } from './grid.ts';
import { withoutMultisampling, type CopyOf } from './passes/firstSample.ts';
import type { PassName } from './passes/names.ts';
import type { Dispatch } from './passes/pass.ts';
import type { Program } from './program.ts';
import type { OcclusionInputs } from './types.ts';

/** Of uniforms, by the names of their bindings. */
export type Offsets = Record<string, number>;

export interface Job extends Dispatch {
  kernel: Kernel;
  pipeline: GPUComputePipeline;
  offsets?: Offsets;
}

/** Records the compute passes of one view. */
export interface Recorder {
  /** It binds `nearestTexel` itself, and a blank texture for each name that a job's resources lack. */
  record(encoder: GPUCommandEncoder, name: PassName, jobs: Job[], timer: OcclusionInputs['timer']): void;
  /** The inputs with a plain copy in place of each multisampled texture. */
  plainInputs(encoder: GPUCommandEncoder, inputs: OcclusionInputs, program: Program): OcclusionInputs;
}

export function createRecorder(device: GPUDevice, memory: Memory, size: Pair): Recorder {
  const nearestTexel = device.createSampler({ label: memory.label });
  const bindGroup = createBindGroupCache(device, memory.texture('blank input', 'rgba8unorm', [1, 1]));
  const plainTextures = new Map<string, GPUTexture>();
  const copyOf: CopyOf = (name, format) =>
    remembered(plainTextures, name, () => memory.texture(`first sample of ${name}`, format, size));

  const record: Recorder['record'] = (encoder, name, jobs, timer) => {
    const compute = encoder.beginComputePass({ label: `${memory.label} ${name}`, timestampWrites: timer?.pass(name) });
    for (const { kernel, pipeline, resources, offsets, size: extent } of jobs) {
      const uniforms = kernel.shader.bindings.filter(({ kind }) => kind === 'uniform');
      const dynamicOffsets = uniforms.map((uniform) => offsets![uniform.name]);
      compute.setPipeline(pipeline);
      compute.setBindGroup(0, bindGroup(kernel, { nearestTexel, ...resources }), dynamicOffsets);
      if ('workgroups' in extent) dispatchThreads(compute, [1, 1, 1], ...extent.workgroups);
      else dispatchThreads(compute, kernel.shader.workgroupSizes.main, ...extent.threads);
    }
    compute.end();
  };

  return {
    record,
    plainInputs(encoder, given, { settings, copyKernels }) {
      const { inputs, copies } = withoutMultisampling(given, copyOf, settings);
      const jobs = copies.map(({ kind, resources }) => {
        const kernel = copyKernels[kind];
        return { kernel, pipeline: kernel.pipeline({}), size: { threads: size }, resources };
      });
      if (jobs.length) record(encoder, 'first sample', jobs, given.timer);
      return inputs;
    },
  };
}
