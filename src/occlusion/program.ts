import { kernelOf, type Kernel } from '../gpu/computePass.ts';
import { isSoftwareAdapter } from '../gpu/device.ts';
import type { Overrides } from '../gpu/shader.ts';
import { blurTaps } from './blurSize.ts';
import { blurPass } from './passes/blur.ts';
import { estimatePass } from './passes/estimate.ts';
import { farBouncePass } from './passes/farBounce.ts';
import { firstSampleShaders, type Copy } from './passes/firstSample.ts';
import { methodOverrides } from './passes/method.ts';
import type { Pass } from './passes/pass.ts';
import { preparePass, thicknessProbes } from './passes/prepare.ts';
import { pyramidPass } from './passes/pyramid.ts';
import { refinePasses } from './passes/refine.ts';
import { showThicknessPass } from './passes/showThickness.ts';
import { temporalPass } from './passes/temporal.ts';
import { upsamplePass } from './passes/upsample.ts';
import { possibleStrides } from './resolution.ts';
import { bouncesFar, usesThickness } from './settings.ts';
import { keepsHistory } from './targets.ts';
import type { OcclusionInputs, OcclusionSettings } from './types.ts';

export interface Compiled {
  kernel: Kernel;
  /** The one for the usual inputs is ready; another is compiled when first needed. */
  pipeline(inputs: OcclusionInputs): GPUComputePipeline;
}

export type CompiledPass = Pass & Compiled;

/** The passes of one set of settings, ready to record. */
export interface Program {
  settings: OcclusionSettings;
  /** By stride. All that `resolution` can choose are ready, so a change of size compiles nothing. */
  passes: Map<number, CompiledPass[]>;
  copyKernels: Record<Copy['kind'], Kernel>;
}

function listPasses(settings: OcclusionSettings, stride: number, software: boolean): Pass[] {
  const kernel = settings.blurKernel === 'auto' ? (software ? 'direct' : 'workgroup') : settings.blurKernel;
  const upsample = stride > 1 ? [upsamplePass] : [];
  if (settings.showThickness) return [preparePass('visible'), showThicknessPass, ...upsample];
  return [
    // The visible layer takes its thickness from the hidden one.
    ...(settings.secondLayer ? [preparePass('hidden'), pyramidPass('hidden')] : []),
    ...[preparePass('visible'), pyramidPass('visible')],
    ...(bouncesFar(settings) ? [farBouncePass] : []),
    estimatePass(settings),
    ...(settings.blur === 'none' ? [] : [blurPass('x', kernel, settings), blurPass('y', kernel, settings)]),
    ...(keepsHistory(settings) ? [temporalPass(settings.temporal)] : []),
    ...upsample,
    ...(stride > 1 ? refinePasses(settings) : []),
  ];
}

/** Those that more than one pass declares. */
export function sharedOverrides(settings: OcclusionSettings, stride: number): Overrides {
  const feedsBack = settings.bleed && !settings.showThickness;
  return {
    ...methodOverrides(settings),
    SAMPLES: settings.samples,
    STRIDE: stride,
    RADIUS_IN_PIXELS: settings.radiusUnit === 'pixels',
    LOG_DEPTH: settings.depthEncoding.startsWith('log'),
    LINEAR_DEPTH: settings.depthEncoding === 'linear',
    UNORM_NORMALS: settings.normalEncoding === 'unorm',
    OCTAHEDRAL_NORMALS: settings.normalEncoding.startsWith('octahedral'),
    UNORM_OCTAHEDRON: settings.normalEncoding === 'octahedral-unorm',
    WORLD_NORMALS: settings.normalSpace === 'world',
    PROBES: thicknessProbes(settings),
    USES_THICKNESS: usesThickness(settings) || settings.showThickness,
    INFER_THICKNESS: settings.inferThickness,
    ROTATION_XOR: settings.rotation === 'xor',
    ROTATION_LATTICE: settings.rotation === 'lattice',
    ROTATION_TILE: settings.rotation === 'tile',
    BLUR_TAPS: blurTaps(settings, stride),
    BLUR_NONE: settings.blur === 'none',
    BLEED: settings.bleed,
    FAR_BOUNCE: bouncesFar(settings),
    AMBIENT_BOUNCE: feedsBack && settings.ambientBounce,
    MULTI_BOUNCE: feedsBack && settings.multiBounce,
    SECOND_LAYER: settings.secondLayer && !settings.showThickness,
    BENT_NORMALS: settings.bentNormals,
  };
}

const usualInputs = { HAS_NORMALS: true, HAS_MASK: false, PARTIAL_VIEWPORT: false };

export async function compilePass<Own extends { name: string } & Pick<Pass, 'shader' | 'layer'>>(
  device: GPUDevice,
  pass: Own,
  overrides: Overrides,
): Promise<Own & Compiled> {
  const kernel = await kernelOf(device, `occlusion ${pass.name}`, pass.shader);
  const usual = await kernel.precompile({ ...overrides, ...usualInputs });
  const variants = new Map([[Object.values(usualInputs).join(), usual]]);
  return {
    ...pass,
    kernel,
    pipeline(inputs) {
      const { depth } = inputs;
      const viewport = inputs.viewport ?? depth;
      const given: typeof usualInputs = {
        HAS_NORMALS: !!(pass.layer === 'hidden' ? inputs.secondLayer : inputs)?.normal,
        HAS_MASK: !!inputs.mask,
        PARTIAL_VIEWPORT: viewport.width < depth.width || viewport.height < depth.height,
      };
      const key = Object.values(given).join();
      if (!variants.has(key)) variants.set(key, kernel.pipeline({ ...overrides, ...given }));
      return variants.get(key)!;
    },
  };
}

/** `fitted` replaces constants of fitted.wesl. */
export async function compileProgram(
  device: GPUDevice,
  settings: OcclusionSettings,
  fitted: Overrides,
): Promise<Program> {
  const passes = possibleStrides(settings).map(async (stride) => {
    const shared = { ...sharedOverrides(settings, stride), ...fitted };
    const listed = listPasses(settings, stride, isSoftwareAdapter(device.adapterInfo)).map((pass, index, all) =>
      compilePass(device, pass, { ...shared, LAST_PASS: index === all.length - 1, ...pass.overrides }),
    );
    return [stride, await Promise.all(listed)] as const;
  });
  const copyKernels = Object.entries(firstSampleShaders).map(async ([kind, shader]) => [
    kind,
    await kernelOf(device, 'occlusion first sample', shader),
  ]);
  const [compiled, copying] = await Promise.all([Promise.all(passes), Promise.all(copyKernels)]);
  return { settings: Object.freeze(settings), passes: new Map(compiled), copyKernels: Object.fromEntries(copying) };
}
