import direct, { constants as directConstants } from '../../../wgsl/occlusion/blur/direct.wesl';
import workgroup, { constants } from '../../../wgsl/occlusion/blur/workgroup.wesl?if=WORKGROUP&linked';
import type { Pair } from '../grid.ts';
import type { OcclusionSettings } from '../types.ts';
import type { Pass } from './pass.ts';

/** Spreads a workgroup's start-up. Half resolution has too few tiles to spare, if a large card is to stay full. */
const tilesPerWorkgroup = 3;

export function blurPass(
  axis: 'x' | 'y',
  kernel: 'workgroup' | 'direct',
  { blur, resolution }: OcclusionSettings,
): Pass {
  const tiles = resolution === 'half' ? 1 : tilesPerWorkgroup;
  const divided = ([width, height]: Pair, along: number, across: number): Pair =>
    axis === 'x' ? [width / along, height / across] : [width / across, height / along];
  return {
    name: `blur ${axis}`,
    shader: kernel === 'direct' ? direct : workgroup,
    overrides: { VERTICAL: axis === 'y', BLUR_BILATERAL: blur === 'bilateral', BLUR_BOX: blur === 'box', TILES: tiles },
    writesSignals: true,
    dispatches: ({ grid: { shadedSize } }) => [
      {
        size:
          kernel === 'direct'
            ? { threads: divided(shadedSize, directConstants.THREAD_CELLS, 1) }
            : { workgroups: divided(shadedSize, constants.LINE_CELLS, constants.LINES * tiles) },
      },
    ],
  };
}
