import shader from '../../../wgsl/renderer/passes/exposure.wesl';
import { createBindings, type Bindings } from '../bindings.ts';
import { lightFormat } from '../frame/targets.ts';
import { beginCompute, computePipeline, type FrameContext, type SharedBindings } from './context.ts';

/** Each gives a group of `SharedBindings.adaptation`. */
export interface ExposurePass {
  unadapted: GPUBindGroup;
  /** The group holds this pane's stops until the next pane's are measured. */
  encode(context: FrameContext, label: string, inputGroup: GPUBindGroup): GPUBindGroup;
  destroy(): void;
}

export async function createExposurePass(
  device: GPUDevice,
  shared: SharedBindings,
  inputs: Bindings,
): Promise<ExposurePass> {
  const label = 'exposure';
  const output = createBindings(device, label, GPUShaderStage.COMPUTE, ['writeLight']);
  const pipeline = await computePipeline(device, label, shader, [shared.frame, inputs, shared.lighting, output]);
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING;
  const [zero, stops] = [0, 1].map(() => device.createTexture({ label, size: [1, 1], format: lightFormat, usage }));
  return {
    unadapted: shared.adaptation.group(zero),
    encode(context, name, inputGroup) {
      const pass = beginCompute(context, name);
      pass.setPipeline(pipeline);
      [inputGroup, context.lightingGroup, output.group(stops)].forEach((group, index) =>
        pass.setBindGroup(index + 1, group),
      );
      pass.dispatchWorkgroups(1);
      pass.end();
      return shared.adaptation.group(stops);
    },
    destroy: () => [zero, stops].forEach((texture) => texture.destroy()),
  };
}
