import shader from '../../../wgsl/occlusion/prepare/prepare.wesl';
import type { Pass } from './pass.ts';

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
      const { depths, lights } = targets[layer];
      const resources = {
        ...{ depthInput: depth, normalInput: normal, radianceInput: radiance },
        ...{ depthsOut: depths.levels[0], lightsOut: lights.levels[0] },
      };
      return [{ size: { threads: grid.size }, resources }];
    },
  };
}
