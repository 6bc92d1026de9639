import shader from '../../../wgsl/occlusion/upsample.wesl';
import type { Pass } from './pass.ts';

export const upsamplePass: Pass = {
  name: 'upsample',
  shader,
  writesSignals: false,
  dispatches: ({ grid, targets: { output } }) => [
    {
      size: { threads: grid.shadedSize },
      resources: { surfaceOut: output.surface, bounceOut: output.bounce, bentOut: output.bent },
    },
  ],
};
