import inputsSource from '../../../wgsl/occlusion/inputs.wgsl?raw';
import similaritySource from '../../../wgsl/occlusion/similarity.wgsl?raw';
import upsampleSource from '../../../wgsl/occlusion/upsample.wgsl?raw';
import { signalGroup, signalSources, type Pass } from './pass.ts';

export const upsamplePass: Pass = {
  name: 'upsample',
  sources: [...signalSources, inputsSource, similaritySource, upsampleSource],
  groups: [
    { ...signalGroup, resources: (context) => signalGroup.resources({ ...context, to: context.targets.output }) },
  ],
  inputs: ({ depth, normal }) => [depth, normal],
  writesSignals: false,
  threads: (grid) => grid.shadedSize,
};
