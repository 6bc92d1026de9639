import { errorMessage } from '../../profile/format.ts';
import { tracesRays } from '../../renderer/frame/paneNeeds.ts';
import type { Pane } from '../../renderer/types.ts';
import { withoutTracing } from '../state/panes.ts';
import { notify, withdraw, type StatusStore, type ViewerState, type ViewerStore } from '../state/state.ts';
import type { Stage } from './stage.ts';

const topic = 'tracing';

/**
 * Keeps the viewer's traced effects fed with the scene, without waiting for them: until a hierarchy is built, they draw
 * from the screen alone. The function that it returns says whether all are built.
 */
export function followTracedPanes(
  store: ViewerStore,
  status: StatusStore,
): (stage: Stage, state: ViewerState, panes: Pane[]) => boolean {
  const built = new WeakSet<object>();
  /** What an effect reports after it was replaced is of no concern. */
  let current: object[] = [];
  return (stage, state, panes) => {
    const effects = (current = panes.map(({ effect }) => effect).filter(tracesRays));
    const isBuilt = (): boolean => effects.every((effect) => built.has(effect));
    const isCurrent = (): boolean => effects.every((effect) => current.includes(effect));
    if (!effects.length) return true;
    stage.feed(state, panes).then(
      () => {
        if (isBuilt() || !isCurrent()) return;
        for (const effect of effects) built.add(effect);
        withdraw(status, topic);
        store.set({ tracedBuilds: store.state.tracedBuilds + 1 });
      },
      (error: unknown) => {
        if (!isCurrent() || store.state.scene !== state.scene) return;
        notify(status, 'warning', errorMessage(error), { topic });
        store.set(withoutTracing(store.state));
      },
    );
    return isBuilt();
  };
}
