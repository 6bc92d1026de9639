import shader from '../../../wgsl/renderer/passes/deform.wesl';
import { createBindings } from '../bindings.ts';
import type { Deformation } from '../gpuScene/deformation.ts';
import { computePipeline, type FrameContext } from './context.ts';

export async function createDeformPass(
  device: GPUDevice,
): Promise<(context: FrameContext, stale: Deformation[]) => void> {
  const label = 'deform';
  const bindings = createBindings(device, label, GPUShaderStage.COMPUTE, ['readBuffer', 'readBuffer', 'writeBuffer']);
  const pipeline = await computePipeline(device, label, shader, [bindings]);
  return ({ encoder, timer }, stale) => {
    if (!stale.length) return;
    const pass = encoder.beginComputePass({ label, timestampWrites: timer?.pass(label) });
    pass.setPipeline(pipeline);
    for (const { buffers, vertexCount } of stale) {
      pass.setBindGroup(0, bindings.group(...buffers));
      const groups = Math.ceil(vertexCount / shader.workgroupSizes.main[0]);
      const rows = Math.ceil(groups / device.limits.maxComputeWorkgroupsPerDimension);
      pass.dispatchWorkgroups(Math.ceil(groups / rows), rows);
    }
    pass.end();
  };
}
