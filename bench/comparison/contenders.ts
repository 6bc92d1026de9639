import { createOcclusion, presets, type OcclusionOutputs, type OcclusionSettings } from '../../src/index.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import { n8aoContenders } from '../peers/n8ao.ts';
import { threeContenders } from '../peers/three.ts';
import type { Contender } from './types.ts';

export function ourContender(
  device: GPUDevice,
  name: string,
  settings: Partial<OcclusionSettings>,
  { normals = true } = {},
): Contender {
  return {
    name,
    settings,
    async start({ inputs, radius }) {
      const occlusion = await createOcclusion(device, { ...settings, radius });
      const given = { ...inputs, normal: normals ? inputs.normal : undefined };
      const draw = (): OcclusionOutputs => {
        const encoder = device.createCommandEncoder({ label: name });
        const outputs = occlusion.encode(encoder, given);
        device.queue.submit([encoder.finish()]);
        return outputs;
      };
      return {
        draw,
        finish: () => device.queue.onSubmittedWorkDone(),
        read: () => readOutputs(device, draw()),
        destroy: () => occlusion.destroy(),
      };
    },
  };
}

/** The rows that have targets, and so also get their costs and scaling measured. */
export const mainSettings: Record<string, Partial<OcclusionSettings>> = {
  fast: presets.fast,
  balanced: presets.balanced,
  quality: presets.quality,
  'balanced, bleed': { ...presets.balanced, bleed: true },
  defaults: { blurKernel: 'auto' },
};

export function allContenders(device: GPUDevice): Contender[] {
  const main = Object.entries(mainSettings);
  return [
    ...main.map(([name, settings]) => ourContender(device, name, settings)),
    ...main.map(([name, settings]) =>
      ourContender(device, `${name}, workgroup blur`, { ...settings, blurKernel: 'workgroup' }),
    ),
    ourContender(device, 'balanced, no normals', presets.balanced, { normals: false }),
    ...(['sphere', 'hemisphere', 'horizon'] as const).map((method) =>
      ourContender(device, method, { method, blurKernel: 'auto' }),
    ),
    ourContender(device, 'alchemy, bleed', { method: 'alchemy', blurKernel: 'auto', bleed: true }),
    ...threeContenders,
    ...n8aoContenders,
  ];
}
