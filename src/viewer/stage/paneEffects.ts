import { createOcclusion, type Occlusion } from '../../index.ts';
import type { Pane } from '../../renderer/types.ts';
import { panePrefix, type PanePlan } from '../state/panes.ts';

/** Turns plans into panes. It keeps one effect for each pane, and reconfigures it only when its settings change. */
export function createPaneEffects(device: GPUDevice): (plans: PanePlan[]) => Promise<Pane[]> {
  const slots = new Map<number, { effect: Occlusion; key: string }>();

  async function effectFor({ effect: settings }: PanePlan, index: number): Promise<Pane['effect']> {
    if (typeof settings === 'string') return settings;
    const key = JSON.stringify(settings);
    const slot = slots.get(index);
    if (slot && slot.key !== key) await slot.effect.configure(settings);
    const effect = slot?.effect ?? (await createOcclusion(device, settings));
    slots.set(index, { effect, key });
    return effect;
  }

  return async (plans) => {
    for (const [index, { effect }] of slots) {
      if (typeof plans[index]?.effect === 'object') continue;
      effect.destroy();
      slots.delete(index);
    }
    const effects = await Promise.all(plans.map(effectFor));
    return plans.map(({ view, source, destination }, index) => ({
      effect: effects[index],
      view,
      source,
      destination,
      timerPrefix: panePrefix(index),
    }));
  };
}
