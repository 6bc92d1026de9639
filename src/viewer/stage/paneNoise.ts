import { screenSettings } from '../../profile/effectSettings.ts';
import { settlingFrames } from '../../profile/settingChanges.ts';
import type { NoiseMeter } from '../../reference/noise.ts';
import type { FrameResult } from '../../renderer/types.ts';
import type { PanePlan } from '../state/panes.ts';

type Measured = Awaited<ReturnType<NoiseMeter['measure']>>;

/** The noise of each pane that has a screen-space effect, in a frame that has settled. Undefined if it went stale meanwhile. */
export async function measurePaneNoise(
  meter: NoiseMeter,
  frame: FrameResult,
  plans: PanePlan[],
  isStale: () => boolean,
): Promise<Measured[] | undefined> {
  const figures = [];
  for (const [index, { effect: settings }] of plans.entries()) {
    const outputs = frame.outputs[index];
    if (typeof settings === 'string' || settings.showThickness || settings.traced || !outputs) {
      figures.push(undefined);
      continue;
    }
    const frames = settlingFrames(settings);
    // Fewer patterns than a sweep takes, since the user may be about to move.
    const measured = await meter.measure({
      inputs: frame,
      settings: screenSettings(settings),
      outputs,
      frames,
      patterns: Math.ceil(2 / frames),
      isStale,
    });
    if (!measured) return undefined;
    figures.push(measured);
  }
  return figures;
}
