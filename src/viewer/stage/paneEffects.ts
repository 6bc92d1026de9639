import type { Occlusion } from '../../index.ts';
import { tracesRays } from '../../renderer/frame/paneNeeds.ts';
import type { Pane } from '../../renderer/types.ts';
import type { Scene } from '../../scene/types.ts';
import { panePrefix, type PanePlan } from '../state/panes.ts';
import { effectWith } from './effects.ts';

/** Turns plans into panes. It keeps one effect for each pane, and reconfigures it only when its settings change. */
export function createPaneEffects(device: GPUDevice): (plans: PanePlan[], scene: Scene) => Promise<Pane[]> {
  const slots = new Map<number, { effect: Occlusion; key: string }>();
  let lastScene: Scene | undefined;

  async function effectFor({ effect: settings }: PanePlan, index: number): Promise<Pane['effect']> {
    if (typeof settings === 'string') return settings;
    const key = JSON.stringify(settings);
    const slot = slots.get(index);
    const effect = slot?.key === key ? slot.effect : await effectWith(device, settings, slot?.effect);
    slots.set(index, { effect, key });
    return effect;
  }

  return async (plans, scene) => {
    for (const [index, { effect }] of slots) {
      // A traced effect would go on with the old scene's triangles until it has the new ones.
      const isOutdated = tracesRays(effect) && scene !== lastScene;
      if (typeof plans[index]?.effect === 'object' && !isOutdated) continue;
      effect.destroy();
      slots.delete(index);
    }
    lastScene = scene;
    const effects = await Promise.all(plans.map(effectFor));
    return plans.map(({ view, source, destination, adapts }, index) => ({
      ...{ view, source, destination, adapts },
      effect: effects[index],
      timerPrefix: panePrefix(index),
    }));
  };
}
