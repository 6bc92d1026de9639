import shader from '../../../wgsl/occlusion/farBounce.wesl';
import { everyShadedCell, type Pass } from './pass.ts';

/** It adds to the signals that `prepare` wrote, for the estimate to read. */
export const farBouncePass: Pass = {
  name: 'far bounce',
  shader,
  writesSignals: false,
  dispatches: everyShadedCell,
};
