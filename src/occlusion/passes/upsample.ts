import shader from '../../../wgsl/occlusion/upsample.wesl';
import { signalsOut } from '../targets.ts';
import type { Pass } from './pass.ts';

export const upsamplePass: Pass = {
  name: 'upsample',
  shader,
  overrides: { LAST_PASS: true },
  writesSignals: false,
  start: (encoder, { targets }) => encoder.clearBuffer(targets.unmatched.buffer, 0, Uint32Array.BYTES_PER_ELEMENT),
  dispatches: ({ grid, targets }) => [
    {
      // A thread writes 2×2 pixels. With a guard band, the first cell can lie before the picture.
      size: { threads: grid.shownSize.map((pixels) => (pixels + grid.stride) / 2) },
      resources: signalsOut(targets.output),
    },
  ],
};
