import { settlingFrames } from '../../profile/settingChanges.ts';
import type { NoiseFigures, NoiseMeter } from '../../reference/noise.ts';
import type { FrameResult } from '../../renderer/types.ts';
import type { PanePlan } from '../state/panes.ts';

/** The noise of each pane that has an effect, in a frame that has settled. Undefined if it went stale meanwhile. */
export async function measurePaneNoise(
  meter: NoiseMeter,
  frame: FrameResult,
  plans: PanePlan[],
  isStale: () => boolean,
): Promise<(NoiseFigures | undefined)[] | undefined> {
  const figures = [];
  for (const [index, { effect: settings }] of plans.entries()) {
    const outputs = frame.outputs[index];
    if (typeof settings === 'string' || settings.showThickness || !outputs) {
      figures.push(undefined);
      continue;
    }
    const frames = settlingFrames(settings);
    // Fewer patterns than a sweep takes, since the user may be about to move.
    const measured = await meter.measure({
      inputs: frame,
      settings,
      outputs,
      frames,
      patterns: frames > 1 ? 1 : 2,
      isStale,
    });
    if (!measured) return undefined;
    figures.push(measured.noise);
  }
  return figures;
}
