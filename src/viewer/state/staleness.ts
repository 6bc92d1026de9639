import { inWords } from '../../profile/format.ts';
import { listSettings } from '../../profile/sweepResult.ts';
import { inFileCoordinates } from './resolveRequest.ts';
import type { ViewerState } from './state.ts';

/** Why the lab's result may not hold for the picture on show, if it may not. */
export function resultStaleness(state: ViewerState): string | undefined {
  const { result, scene, settings } = state;
  if (!result) return undefined;
  if (state.isResultSaved) return `This is a saved run of ${result.scene}, from ${result.created.slice(0, 10)}.`;
  if (state.isResultOld) return `This run is old: it measured ${result.scene}, before the scene on show was opened.`;
  const changes = {
    camera: listSettings(result.camera) !== listSettings(inFileCoordinates(scene, state.camera)),
    light: listSettings(result.lighting) !== listSettings(state.lighting),
    radius: result.settings.radius !== settings.radius,
    size: result.size.join() !== state.size.join(),
    tracing:
      result.settings.traced !== settings.traced || (settings.traced && result.settings.reach !== settings.reach),
  };
  const changed = Object.entries(changes).flatMap(([name, differs]) => (differs ? name : []));
  return changed.length ? `This run is old: it was made before the ${inWords(changed)} changed.` : undefined;
}
