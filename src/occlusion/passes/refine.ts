import alchemy from '../../../wgsl/occlusion/refine/refine.wesl?if=ALCHEMY&linked';
import horizon from '../../../wgsl/occlusion/refine/refine.wesl?if=HORIZON&linked';
import kernel from '../../../wgsl/occlusion/refine/refine.wesl?if=KERNEL&linked';
import smooth from '../../../wgsl/occlusion/refine/refine.wesl?if=SMOOTH&linked';
import blur from '../../../wgsl/occlusion/refine/refineBlur.wesl';
import type { Overrides, Shader } from '../../gpu/shader.ts';
import type { Resources } from '../bindGroups.ts';
import { signalsIn, signalsOut, type Targets } from '../targets.ts';
import type { OcclusionSettings } from '../types.ts';
import { shaderOfMethod } from './method.ts';
import type { Pass } from './pass.ts';

/** More threads than a detailed scene has unmatched pixels. Over a dither, each thread takes several. */
const pixelsPerThread = 128;

function overUnmatched(shader: Shader, overrides: Overrides, resourcesOf: (targets: Targets) => Resources): Pass {
  return {
    name: 'refine',
    shader,
    overrides: { ...overrides, LAST_PASS: true },
    writesSignals: false,
    dispatches: ({ targets, grid: { shownSize } }) => [
      { size: { threads: [(shownSize[0] * shownSize[1]) / pixelsPerThread] }, resources: resourcesOf(targets) },
    ],
  };
}

/** For the pixels that the upsample listed. */
export function refinePasses(settings: OcclusionSettings): Pass[] {
  const shader = shaderOfMethod({ kernel, alchemy, smooth, horizon }, settings);
  const shade = overUnmatched(shader, {}, ({ output }) => signalsOut(output));
  if (settings.blur === 'none') return [shade];
  return [
    shade,
    overUnmatched(blur, {}, ({ output, spare }) => ({ ...signalsIn(output), ...signalsOut(spare) })),
    overUnmatched(blur, { REACH: 0 }, ({ output, spare }) => ({ ...signalsIn(spare), ...signalsOut(output) })),
  ];
}
