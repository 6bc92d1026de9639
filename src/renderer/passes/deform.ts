import deformSource from '../../../wgsl/renderer/deform.wgsl?raw';
import { createBindings } from '../bindings.ts';
import type { Deformation } from '../gpuScene/deformation.ts';
import { computePipeline, type FrameContext } from './context.ts';
import { rendererShader } from '../shaders.ts';

export async function createDeformPass(
  device: GPUDevice,
): Promise<(context: FrameContext, stale: Deformation[]) => void> {
  const label = 'deform';
  const bindings = createBindings(device, label, GPUShaderStage.COMPUTE, ['readBuffer', 'readBuffer', 'writeBuffer']);
  const pipeline = await computePipeline(device, rendererShader(device, label, [deformSource]), [bindings]);
  return ({ encoder, timer }, stale) => {
    if (!stale.length) return;
    const pass = encoder.beginComputePass({ label, timestampWrites: timer?.pass(label) });
    pass.setPipeline(pipeline);
    for (const { buffers, vertexCount } of stale) {
      pass.setBindGroup(0, bindings.group(...buffers));
      pass.dispatchWorkgroups(Math.ceil(vertexCount / 128));
    }
    pass.end();
  };
}
