import shader from '../../../wgsl/occlusion/upsample.wesl';
import type { Pass } from './pass.ts';

export const upsamplePass: Pass = {
  name: 'upsample',
  shader,
  writesSignals: false,
  dispatches: ({ grid, targets: { output } }) => [
    {
      // A thread writes 2×2 pixels. The cells around them can overhang the picture at both ends.
      size: { threads: grid.shownSize.map((pixels) => pixels / 2 + grid.stride) },
      resources: { surfaceOut: output.surface, bounceOut: output.bounce, bentOut: output.bent },
    },
  ],
};
