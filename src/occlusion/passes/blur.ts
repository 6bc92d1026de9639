import blurSource from '../../../wgsl/occlusion/blur.wgsl?raw';
import directSource from '../../../wgsl/occlusion/blurDirect.wgsl?raw';
import workgroupSource from '../../../wgsl/occlusion/blurWorkgroup.wgsl?raw';
import similaritySource from '../../../wgsl/occlusion/similarity.wgsl?raw';
import { signalGroup, signalSources, type Pass } from './pass.ts';

export function blurPass(axis: 'x' | 'y', kernel: 'workgroup' | 'direct'): Pass {
  return {
    name: `blur ${axis}`,
    sources: [...signalSources, similaritySource, blurSource, kernel === 'direct' ? directSource : workgroupSource],
    constants: { VERTICAL: axis === 'y' },
    groups: [signalGroup],
    writesSignals: true,
    threads({ shadedSize: [width, height] }) {
      const cellsPerThread = kernel === 'direct' ? 4 : 8;
      return axis === 'x' ? [width / cellsPerThread, height] : [width, height / cellsPerThread];
    },
    ...(kernel === 'workgroup' && { workgroupSize: [8, 8] }),
  };
}
