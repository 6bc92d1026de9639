import { createOcclusion, type Occlusion } from '../../index.ts';
import { screenSettings, tracedSettings, type EffectSettings } from '../../profile/effectSettings.ts';
import { tracesRays } from '../../renderer/frame/paneNeeds.ts';
import type { Pane } from '../../renderer/types.ts';
import { createTracedOcclusion } from '../../traced/index.ts';

/** An effect with these settings: `old` reconfigured if it is of the right kind, and otherwise a new one in its place. */
export async function effectWith(device: GPUDevice, settings: EffectSettings, old?: Occlusion): Promise<Occlusion> {
  const given = settings.traced ? tracedSettings(settings) : screenSettings(settings);
  if (old && tracesRays(old) === settings.traced) {
    await old.configure(given);
    return old;
  }
  const effect = await (settings.traced ? createTracedOcclusion : createOcclusion)(device, given);
  old?.destroy();
  return effect;
}

export const isRefining = ({ effect }: Pick<Pane, 'effect'>): boolean => tracesRays(effect) && !effect.settled;
