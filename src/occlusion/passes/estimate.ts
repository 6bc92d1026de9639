import estimateSource from '../../../wgsl/occlusion/estimate.wgsl?raw';
import alchemySource from '../../../wgsl/occlusion/methods/alchemy.wgsl?raw';
import fanSource from '../../../wgsl/occlusion/methods/fan.wgsl?raw';
import horizonSource from '../../../wgsl/occlusion/methods/horizon.wgsl?raw';
import kernelSource from '../../../wgsl/occlusion/methods/kernel.wgsl?raw';
import patchLightSource from '../../../wgsl/occlusion/methods/patchLight.wgsl?raw';
import rotationSource from '../../../wgsl/occlusion/rotation.wgsl?raw';
import tapSource from '../../../wgsl/occlusion/tap.wgsl?raw';
import type { OcclusionSettings } from '../types.ts';
import { readBuffer, signalGroup, signalSources, type Group, type Pass } from './pass.ts';

const methodSources: Record<OcclusionSettings['method'], string[]> = {
  sphere: [kernelSource, patchLightSource],
  hemisphere: [kernelSource, patchLightSource],
  alchemy: [alchemySource, patchLightSource],
  horizon: [horizonSource, fanSource],
};

const lightGroup: Group = {
  bindings: [readBuffer, readBuffer, readBuffer],
  resources: ({ targets }) => [targets.visible.lights, targets.hidden.depths, targets.hidden.lights],
};

/**
 * How many directions the horizon method shares its samples among. Too few steps in one miss occluders, which no
 * filter mends; too few directions only add noise. So steps outnumber directions, and 8 samples share one.
 */
function fanCount(samples: number): number {
  return Math.max(1, Math.round(Math.sqrt(samples / 3.6)));
}

export function estimatePass({ method, samples }: OcclusionSettings): Pass {
  return {
    name: 'estimate',
    sources: [...signalSources, rotationSource, tapSource, estimateSource, ...methodSources[method]],
    constants: { FANS: fanCount(samples), HEMISPHERE: method === 'hemisphere' },
    groups: [signalGroup, lightGroup],
    writesSignals: true,
    threads: (grid) => grid.shadedSize,
  };
}
