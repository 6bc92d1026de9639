import { centreOf, diagonalOf } from '../../scene/bounds.ts';
import { closeScene } from '../../scene/load.ts';
import { findSubject } from '../../scene/subject.ts';
import type { Scene, Vec3 } from '../../scene/types.ts';
import { add, length, subtract } from '../input/vectors.ts';
import type { Link } from '../state/readLink.ts';
import { emptyRequest, type ModelOrigin, type PictureRequest } from '../state/request.ts';
import { inFileCoordinates, resolveRequest } from '../state/resolveRequest.ts';
import type { ViewerState } from '../state/state.ts';
import type { App } from './app.ts';
import { openScene } from './openScene.ts';

export interface Opening {
  sceneIndex?: number;
  /** A link that was made with a dropped file. It applies if this is that file. */
  waiting?: Link;
  /** A link that applies in any case. */
  restored?: Link;
}

/** Whether `next` looks like a new export of `previous`. Names alone would not do: many models are `scene.gltf`. */
function isSameModel(previous: Scene, next: Scene): boolean {
  if (previous.name !== next.name || previous.sceneIndex !== next.sceneIndex) return false;
  const [before, after] = [previous, next].map((scene) => {
    const { bounds } = findSubject(scene);
    return { size: diagonalOf(bounds), centre: add(centreOf(bounds) as Vec3, scene.origin) };
  });
  const hasMoved = length(subtract(before.centre, after.centre)) > before.size;
  return !hasMoved && Math.max(before.size / after.size, after.size / before.size) <= 2;
}

/** A new scene brings its own camera, radius and light, unless it is the one on show, dropped again. */
function requestFor(scene: Scene, origin: ModelOrigin, state: ViewerState): PictureRequest {
  const { radius, radiusUnit } = state.settings;
  if (origin.kind !== 'files' || !isSameModel(state.scene, scene))
    return { ...emptyRequest(), settings: { radiusUnit } };
  const { lighting, seconds, animation = state.scene.animations.length ? 'none' : undefined } = state;
  return {
    settings: { radius, radiusUnit },
    camera: inFileCoordinates(state.scene, state.camera),
    lighting,
    animation,
    seconds,
  };
}

/** The settings that a scene does not bring stay, so that scenes can be compared. */
export async function openModel(
  { store, status, gpu }: App,
  origin: ModelOrigin,
  { sceneIndex, waiting, restored }: Opening,
): Promise<void> {
  store.state.measuring?.cancel();
  function adopt(scene: Scene): void {
    const {
      scene: previous,
      settings,
      pinned,
      effectOff,
      view,
      compare,
      divider,
      rays,
      adapter,
      size,
      cuts,
    } = store.state;
    const link = restored ?? (waiting?.droppedModel === scene.name ? waiting : undefined);
    const request = link?.request ?? requestFor(scene, origin, store.state);
    const { picture } = resolveRequest(scene, request, { size, software: adapter.software });
    const { radius, radiusUnit } = picture.settings;
    const isAgain = request.settings.radius !== undefined;
    const kept = {
      ...{ effectOff, view, compare, divider, rays },
      settings: { ...settings, radius },
      pinned: isAgain ? pinned : { ...pinned, radius, radiusUnit },
    };
    status.set({ notices: [] });
    store.set({
      ...picture,
      playing: link || !isAgain ? true : store.state.playing,
      ...(link?.options ?? kept),
      origin,
      fileCamera: undefined,
      bounceNotice: undefined,
      isResultOld: true,
      cuts: cuts + 1,
    });
    if (link) link.droppedModel = undefined;
    if (previous !== scene) closeScene(previous);
  }
  const index = sceneIndex ?? (restored ?? (waiting?.droppedModel ? waiting : undefined))?.request.sceneIndex;
  await openScene(gpu, status, { origin, sceneIndex: index, environment: store.state.environment, adopt });
}
