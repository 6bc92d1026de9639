import direct from '../../../wgsl/occlusion/blur/blur.wesl';
import workgroup, { constants } from '../../../wgsl/occlusion/blur/blur.wesl?if=WORKGROUP&linked';
import { blurConstants } from '../blurSize.ts';
import type { OcclusionSettings } from '../types.ts';
import type { Pass } from './pass.ts';

export function blurPass(axis: 'x' | 'y', kernel: 'workgroup' | 'direct', settings: OcclusionSettings): Pass {
  return {
    name: `blur ${axis}`,
    shader: kernel === 'direct' ? direct : workgroup,
    overrides: {
      VERTICAL: axis === 'y',
      BLUR_BILATERAL: settings.blur === 'bilateral',
      THREADS: settings.bleed ? 128 : 64,
      BLUR_BOX: settings.blur === 'box',
    },
    writesSignals: true,
    dispatches({ grid }) {
      const [width, height] = grid.shadedSize;
      const { blurStep } = blurConstants(settings, grid);
      /** How many groups of so many taps on so many lines cover the cells. Lines that interleave go along z. */
      const groupsOf = (taps: number, lines: number): number[] =>
        axis === 'x'
          ? [width / blurStep / taps, height / lines, blurStep]
          : [width / lines, height / blurStep / taps, blurStep];
      if (kernel === 'direct') return [{ size: { threads: groupsOf(2, 1) } }];
      return [{ size: { workgroups: groupsOf(constants.LINE_TAPS, constants.LINES) } }];
    },
  };
}
