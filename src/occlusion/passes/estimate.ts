import alchemy from '../../../wgsl/occlusion/estimate.wesl?if=ALCHEMY&linked';
import horizon from '../../../wgsl/occlusion/estimate.wesl?if=HORIZON&linked';
import kernel from '../../../wgsl/occlusion/estimate.wesl?if=KERNEL&linked';
import smooth from '../../../wgsl/occlusion/estimate.wesl?if=SMOOTH&linked';
import type { Shader } from '../../gpu/shader.ts';
import type { OcclusionSettings } from '../types.ts';
import { everyShadedCell, type Pass } from './pass.ts';

const shaders: Record<OcclusionSettings['method'], Shader> = { sphere: kernel, hemisphere: kernel, alchemy, horizon };

/** Too few steps miss occluders, which no filter mends; too few slices only add noise. */
const stepsPerSlice = 9;

export function estimatePass({ method, samples, rangeCheck, falloff, pattern }: OcclusionSettings): Pass {
  return {
    name: 'estimate',
    shader: method === 'alchemy' && falloff === 'smooth' ? smooth : shaders[method],
    overrides: {
      HEMISPHERE: method === 'hemisphere',
      RANGE_HARD: rangeCheck === 'hard',
      RANGE_QUADRATIC: rangeCheck === 'quadratic',
      RANGE_SMOOTHSTEP: rangeCheck === 'smoothstep',
      PATTERN_HAMMERSLEY: pattern === 'hammersley',
      PATTERN_RANDOM: pattern === 'random',
      SLICES: Math.max(1, Math.round(samples / stepsPerSlice)),
    },
    writesSignals: true,
    dispatches: everyShadedCell,
  };
}
