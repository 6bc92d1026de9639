import shader from '../../../wgsl/occlusion/temporal.wesl';
import { everyShadedCell, type Pass } from './pass.ts';

/** Stores the frame for the next one; with `accumulates`, blended with those before. */
export function temporalPass(accumulates: boolean): Pass {
  return {
    name: accumulates ? 'temporal' : 'history',
    shader,
    overrides: { TEMPORAL: accumulates },
    writesSignals: true,
    dispatches: everyShadedCell,
  };
}
