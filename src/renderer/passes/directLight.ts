import shader from '../../../wgsl/renderer/passes/directLight.wesl';
import { dispatchThreads } from '../../gpu/dispatch.ts';
import { createBindings, type BindingKind } from '../bindings.ts';
import type { TargetName } from '../frame/targets.ts';
import { beginCompute, computePipeline, gBufferBindings, type FrameContext, type SharedBindings } from './context.ts';

/** Each lights a G-buffer and returns the texture that the effect reads. */
export type LightPasses = Record<'firstLayer' | 'secondLayer' | 'ambient', (context: FrameContext) => GPUTexture>;

export async function createLightPasses(device: GPUDevice, shared: SharedBindings): Promise<LightPasses> {
  async function createPass(
    entry: keyof LightPasses,
    label: string,
    outputs: TargetName[],
  ): Promise<LightPasses['ambient']> {
    const kinds = [...gBufferBindings, ...outputs.map((): BindingKind => 'writeLight')];
    const bindings = createBindings(device, label, GPUShaderStage.COMPUTE, kinds);
    const pipeline = await computePipeline(device, label, shader, [shared.frame, bindings, shared.lighting], entry);
    return (context) => {
      const { targets } = context;
      const written = outputs.map((name) => targets.get(name));
      const pass = beginCompute(context, label);
      pass.setPipeline(pipeline);
      pass.setBindGroup(1, bindings.group(...targets.gBuffer(entry === 'secondLayer' ? 'second ' : ''), ...written));
      pass.setBindGroup(2, context.lightingGroup);
      dispatchThreads(pass, shader.workgroupSizes[entry], targets.width, targets.height);
      pass.end();
      return written[0];
    };
  }

  const [firstLayer, secondLayer, ambient] = await Promise.all([
    createPass('firstLayer', 'direct light', ['radiance', 'highlights']),
    createPass('secondLayer', 'second layer light', ['second radiance']),
    createPass('ambient', 'ambient light', ['ambient']),
  ]);
  return { firstLayer, secondLayer, ambient };
}
