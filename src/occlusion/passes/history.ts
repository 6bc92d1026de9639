import feedbackSource from '../../../wgsl/occlusion/feedback.wgsl?raw';
import historySource from '../../../wgsl/occlusion/history.wgsl?raw';
import lightInputsSource from '../../../wgsl/occlusion/lightInputs.wgsl?raw';
import temporalSource from '../../../wgsl/occlusion/temporal.wgsl?raw';
import {
  commonSources,
  pyramidGroup,
  readBuffer,
  signalGroup,
  signalSources,
  writeBuffer,
  type Group,
  type Pass,
} from './pass.ts';

const historyGroup: Group = {
  bindings: [readBuffer, readBuffer, writeBuffer, writeBuffer],
  resources: ({ targets, parity }) => [...targets.history[1 - parity], ...targets.history[parity]],
};

/** Stores the frame for the next one; with `accumulates`, blended with those before. */
export function historyPass(accumulates: boolean): Pass {
  return {
    name: accumulates ? 'temporal' : 'history',
    sources: [...signalSources, historySource, temporalSource],
    groups: [signalGroup, historyGroup],
    inputs: ({ motion }) => [motion],
    writesSignals: true,
    threads: (grid) => grid.shadedSize,
  };
}

export const feedbackPass: Pass = {
  name: 'feedback',
  sources: [...commonSources, historySource, lightInputsSource, feedbackSource],
  groups: [pyramidGroup((targets) => targets.visible), historyGroup],
  inputs: ({ motion, albedo, ambient }) => [motion, albedo, ambient],
  writesSignals: false,
  threads: (grid) => grid.size,
};
