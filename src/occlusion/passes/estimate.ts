import alchemy from '../../../wgsl/occlusion/estimate.wesl?if=ALCHEMY&linked';
import horizon from '../../../wgsl/occlusion/estimate.wesl?if=HORIZON&linked';
import kernel from '../../../wgsl/occlusion/estimate.wesl?if=KERNEL&linked';
import smooth from '../../../wgsl/occlusion/estimate.wesl?if=SMOOTH&linked';
import type { OcclusionSettings } from '../types.ts';
import { shaderOfMethod } from './method.ts';
import { everyShadedCell, type Pass } from './pass.ts';

export function estimatePass(settings: OcclusionSettings): Pass {
  return {
    name: 'estimate',
    shader: shaderOfMethod({ kernel, alchemy, smooth, horizon }, settings),
    writesSignals: true,
    dispatches: everyShadedCell,
  };
}
