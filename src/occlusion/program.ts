import { computePipeline, precompile, type Binding, type ComputeShader } from '../gpu/computePass.ts';
import { isSoftwareAdapter } from '../gpu/device.ts';
import type { ShaderConstants } from '../gpu/shader.ts';
import { strideOf, topLevel } from './grid.ts';
import { blurPass } from './passes/blur.ts';
import { estimatePass } from './passes/estimate.ts';
import { feedbackPass, historyPass } from './passes/history.ts';
import { readTexture, type Pass } from './passes/pass.ts';
import { preparePass } from './passes/prepare.ts';
import { upsamplePass } from './passes/upsample.ts';
import { feedsBack, keepsHistory } from './targets.ts';
import type { OcclusionSettings } from './types.ts';

export interface CompiledPass extends Pass {
  /** The pipeline for these input textures. One for multisampled inputs is made when first needed. */
  variant(inputs: (GPUTexture | undefined)[]): { pipeline: GPUComputePipeline; inputBindings: Binding[] };
}

/** The passes of one set of settings, ready to record. */
export interface Program {
  settings: OcclusionSettings;
  passes: CompiledPass[];
}

function listPasses(settings: OcclusionSettings, software: boolean): Pass[] {
  const kernel = settings.blurKernel === 'auto' ? (software ? 'direct' : 'workgroup') : settings.blurKernel;
  return [
    preparePass('visible'),
    ...(settings.secondLayer ? [preparePass('hidden')] : []),
    ...(feedsBack(settings) ? [feedbackPass] : []),
    estimatePass(settings),
    ...(settings.blur === 'none' ? [] : [blurPass('x', kernel), blurPass('y', kernel)]),
    ...(keepsHistory(settings) ? [historyPass(settings.temporal)] : []),
    ...(settings.resolution === 'half' ? [upsamplePass] : []),
  ];
}

function shaderConstants(settings: OcclusionSettings): ShaderConstants {
  return {
    SAMPLES: settings.samples,
    STRIDE: strideOf(settings),
    TOP_LEVEL: topLevel,
    RADIUS_IN_PIXELS: settings.radiusUnit === 'pixels',
    LOG_DEPTH: settings.depthEncoding.startsWith('log'),
    LINEAR_DEPTH: settings.depthEncoding === 'linear',
    UNORM_NORMALS: settings.normalEncoding === 'unorm',
    ROTATION_XOR: settings.rotation === 'xor',
    ROTATION_LATTICE: settings.rotation === 'lattice',
    ROTATION_TILE: settings.rotation === 'tile',
    RANGE_HARD: settings.rangeCheck === 'hard',
    RANGE_QUADRATIC: settings.rangeCheck === 'quadratic',
    RANGE_SMOOTHSTEP: settings.rangeCheck === 'smoothstep',
    FALLOFF_SMOOTH: settings.falloff === 'smooth',
    PATTERN_SPIRAL: settings.pattern === 'spiral',
    PATTERN_HAMMERSLEY: settings.pattern === 'hammersley',
    PATTERN_RANDOM: settings.pattern === 'random',
    BLUR_RADIUS: Math.ceil(settings.blurRadius / strideOf(settings)),
    BLUR_BILATERAL: settings.blur === 'bilateral',
    BLUR_BOX: settings.blur === 'box',
    BLUR_NONE: settings.blur === 'none',
    BLEED: settings.bleed,
    AMBIENT_BOUNCE: settings.ambientBounce,
    MULTI_BOUNCE: settings.multiBounce,
    TEMPORAL: settings.temporal,
    SECOND_LAYER: settings.secondLayer,
    BENT_NORMALS: settings.bentNormals,
  };
}

async function compilePass(device: GPUDevice, pass: Pass, constants: ShaderConstants): Promise<CompiledPass> {
  function shaderFor(multisampled: boolean[]): ComputeShader {
    const types = multisampled.map((many, index) => [`Input${index}`, `texture_${many ? 'multisampled_' : ''}2d<f32>`]);
    return {
      label: `occlusion ${pass.name}`,
      sources: pass.sources,
      constants: { ...constants, ...pass.constants, ...Object.fromEntries(types) },
      groups: [pass.groups[0].bindings, multisampled.map((many) => readTexture(many)), pass.groups[1]?.bindings ?? []],
    };
  }
  await precompile(device, shaderFor((pass.inputs?.({}) ?? []).map(() => false)));

  const variants = new Map<string, ReturnType<CompiledPass['variant']>>();
  return {
    ...pass,
    variant(inputs) {
      const multisampled = inputs.map((texture) => (texture?.sampleCount ?? 1) > 1);
      const key = multisampled.join();
      if (!variants.has(key)) {
        const shader = shaderFor(multisampled);
        variants.set(key, { pipeline: computePipeline(device, shader), inputBindings: [...shader.groups[1]] });
      }
      return variants.get(key)!;
    },
  };
}

export async function compileProgram(device: GPUDevice, settings: OcclusionSettings): Promise<Program> {
  const constants = shaderConstants(settings);
  const passes = listPasses(settings, isSoftwareAdapter(device.adapterInfo)).map((pass, index, all) =>
    compilePass(device, pass, { ...constants, LAST_PASS: index === all.length - 1 }),
  );
  return { settings: Object.freeze(settings), passes: await Promise.all(passes) };
}
