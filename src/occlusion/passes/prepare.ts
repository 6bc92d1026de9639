import depthNormalSource from '../../../wgsl/occlusion/depthNormal.wgsl?raw';
import inputsSource from '../../../wgsl/occlusion/inputs.wgsl?raw';
import lightInputsSource from '../../../wgsl/occlusion/lightInputs.wgsl?raw';
import prepareSource from '../../../wgsl/occlusion/prepare.wgsl?raw';
import { commonSources, pyramidGroup, type Pass } from './pass.ts';

export function preparePass(layer: 'visible' | 'hidden'): Pass {
  const hidden = layer === 'hidden';
  return {
    name: hidden ? 'prepare layer 2' : 'prepare',
    sources: [...commonSources, inputsSource, depthNormalSource, lightInputsSource, prepareSource],
    constants: { HIDDEN_LAYER: hidden },
    groups: [pyramidGroup((targets) => targets[layer])],
    inputs(inputs) {
      const textures = hidden ? inputs.secondLayer : inputs;
      return [textures?.depth, textures?.normal, textures?.radiance];
    },
    writesSignals: !hidden,
    threads: (grid) => grid.size,
  };
}
