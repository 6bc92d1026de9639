import direct, { constants as directConstants } from '../../../wgsl/occlusion/blur/direct.wesl';
import workgroup, { constants } from '../../../wgsl/occlusion/blur/workgroup.wesl?if=WORKGROUP&linked';
import type { Pair } from '../grid.ts';
import type { OcclusionSettings } from '../types.ts';
import type { Pass } from './pass.ts';

export function blurPass(axis: 'x' | 'y', kernel: 'workgroup' | 'direct', { blur }: OcclusionSettings): Pass {
  const divided = ([width, height]: Pair, along: number, across: number): Pair =>
    axis === 'x' ? [width / along, height / across] : [width / across, height / along];
  return {
    name: `blur ${axis}`,
    shader: kernel === 'direct' ? direct : workgroup,
    overrides: { VERTICAL: axis === 'y', BLUR_BILATERAL: blur === 'bilateral', BLUR_BOX: blur === 'box' },
    writesSignals: true,
    dispatches: ({ grid: { shadedSize } }) => [
      {
        size:
          kernel === 'direct'
            ? { threads: divided(shadedSize, directConstants.THREAD_CELLS, 1) }
            : { workgroups: divided(shadedSize, constants.LINE_CELLS, constants.LINES) },
      },
    ],
  };
}
