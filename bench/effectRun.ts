import type { createOcclusion, OcclusionOutputs, OcclusionSettings, presets } from '../src/index.ts';
import type { GBufferCase } from './gBuffer.ts';
import type { Timed } from './timing.ts';

/** The exports of any build of the library. */
export interface Library {
  createOcclusion: typeof createOcclusion;
  presets: typeof presets;
}

export interface EffectRun extends Timed {
  draw(): OcclusionOutputs;
  destroy(): void;
}

/** The effect on one G-buffer, at the case's radius. */
export async function startEffectRun(
  device: GPUDevice,
  create: typeof createOcclusion,
  settings: Partial<OcclusionSettings>,
  { name, inputs, radius }: GBufferCase,
  { normals = true } = {},
): Promise<EffectRun> {
  const occlusion = await create(device, { ...settings, radius });
  const given = { ...inputs, normal: normals ? inputs.normal : undefined };
  return {
    draw() {
      const encoder = device.createCommandEncoder({ label: name });
      const outputs = occlusion.encode(encoder, given);
      device.queue.submit([encoder.finish()]);
      return outputs;
    },
    finish: () => device.queue.onSubmittedWorkDone(),
    destroy: () => occlusion.destroy(),
  };
}
