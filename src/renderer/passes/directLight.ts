import directLightSource from '../../../wgsl/renderer/directLight.wgsl?raw';
import { createBindings, type BindingKind } from '../bindings.ts';
import { beginCompute, computePipeline, gBufferBindings, type FrameContext, type SharedBindings } from './context.ts';
import { lightingSources, rendererShader, sources } from '../shaders.ts';
import type { TargetName } from '../frame/targets.ts';

/** Each lights a G-buffer and returns the texture that the effect reads. */
export type LightPasses = Record<'firstLayer' | 'secondLayer' | 'ambient', (context: FrameContext) => GPUTexture>;

export async function createLightPasses(device: GPUDevice, shared: SharedBindings): Promise<LightPasses> {
  const parts = [sources.frame, sources.surface, sources.gBufferRead, ...lightingSources, directLightSource];
  const module = rendererShader(device, 'direct light', parts);

  async function createPass(
    entry: keyof LightPasses,
    label: string,
    outputs: TargetName[],
  ): Promise<LightPasses['ambient']> {
    const kinds = [...gBufferBindings, ...outputs.map((): BindingKind => 'writeLight')];
    const bindings = createBindings(device, label, GPUShaderStage.COMPUTE, kinds);
    const pipeline = await computePipeline(device, module, [shared.frame, bindings, shared.lighting], entry);
    return (context) => {
      const { targets } = context;
      const written = outputs.map((name) => targets.get(name));
      const pass = beginCompute(context, label);
      pass.setPipeline(pipeline);
      pass.setBindGroup(1, bindings.group(...targets.gBuffer(entry === 'secondLayer' ? 'second ' : ''), ...written));
      pass.setBindGroup(2, context.lightingGroup);
      pass.dispatchWorkgroups(Math.ceil(targets.width / 8), Math.ceil(targets.height / 8));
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
