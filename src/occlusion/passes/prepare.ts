import shader from '../../../wgsl/occlusion/prepare/prepare.wesl';
import type { OcclusionSettings } from '../types.ts';
import type { Pass } from './pass.ts';

/** To each side. With few samples their noise is the larger error; with many, a wrong thickness is. */
const probes = { few: 3, many: 6, mostSamplesForFew: 16 };

export function thicknessProbes({ samples }: OcclusionSettings): number {
  return samples > probes.mostSamplesForFew ? probes.many : probes.few;
}

export function preparePass(layer: 'visible' | 'hidden'): Pass {
  const hidden = layer === 'hidden';
  return {
    name: hidden ? 'prepare layer 2' : 'prepare',
    shader,
    layer,
    overrides: { HIDDEN_LAYER: hidden },
    writesSignals: !hidden,
    dispatches({ targets, inputs, grid }) {
      const { depth, normal, radiance } = hidden ? inputs.secondLayer! : inputs;
      const { depths, lights, normals } = targets[layer];
      const resources = {
        ...{ depthInput: depth, normalInput: normal, radianceInput: radiance },
        ...{ depthsOut: depths.levels[0], lightsOut: lights.levels[0], normalsOut: normals.levels[0] },
        // A pass cannot read what it writes, and without a second layer these are the visible pyramids.
        ...(targets.hidden === targets[layer] && { hiddenDepths: undefined, hiddenNormals: undefined }),
      };
      return [{ size: { threads: grid.size }, resources }];
    },
  };
}
