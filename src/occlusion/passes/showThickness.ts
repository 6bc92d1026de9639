import shader from '../../../wgsl/occlusion/showThickness.wesl';
import { everyShadedCell, type Pass } from './pass.ts';

export const showThicknessPass: Pass = {
  name: 'thickness',
  shader,
  writesSignals: true,
  dispatches: everyShadedCell,
};
