import type { Overrides, Shader } from '../../gpu/shader.ts';
import { methodDefaults } from '../settings.ts';
import type { OcclusionSettings } from '../types.ts';

/** A shader that imports shade.wesl, linked with each file of methods/ that has a `gather`. */
export type MethodShaders = Record<'kernel' | 'alchemy' | 'smooth' | 'horizon', Shader>;

/** Too few steps miss occluders, which no filter mends; too few slices only add noise. */
const stepsPerSlice = 9;

export function shaderOfMethod(shaders: MethodShaders, { method, falloff }: OcclusionSettings): Shader {
  if (method === 'alchemy') return falloff === 'smooth' ? shaders.smooth : shaders.alchemy;
  return method === 'horizon' ? shaders.horizon : shaders.kernel;
}

export function methodOverrides({ method, samples, rangeCheck, pattern }: OcclusionSettings): Overrides {
  return {
    HEMISPHERE: method === 'hemisphere',
    RANGE_HARD: rangeCheck === 'hard',
    RANGE_QUADRATIC: rangeCheck === 'quadratic',
    RANGE_SMOOTHSTEP: rangeCheck === 'smoothstep',
    PATTERN_HAMMERSLEY: pattern === 'hammersley',
    PATTERN_RANDOM: pattern === 'random',
    SLICES: Math.max(1, Math.round(samples / stepsPerSlice)),
    SQUARED_VISIBILITY: method === 'alchemy' || methodDefaults[method].power === 2,
  };
}
