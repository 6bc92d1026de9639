import { errorMessage } from '../../profile/format.ts';
import type { Scene } from '../../scene/types.ts';
import { renderSize } from '../input/size.ts';
import type { Gpu } from '../stage/gpu.ts';
import type { Link } from '../state/readLink.ts';
import type { ModelOrigin, PictureRequest } from '../state/request.ts';
import { resolveRequest } from '../state/resolveRequest.ts';
import { initialState, notify, type StatusStore, type ViewerState } from '../state/state.ts';
import { loadEnvironment } from './load.ts';
import { openingTopic, openScene } from './openScene.ts';

const defaultOrigin: ModelOrigin = { kind: 'builtin', name: 'atrium' };

/** What still makes sense of a request in another scene than its own. */
function withoutScene({ preset, settings, view, compare }: PictureRequest): PictureRequest {
  const portable = Object.entries(settings).filter(([name]) => name !== 'radius');
  return { preset, view, compare, settings: Object.fromEntries(portable), lighting: {}, camera: {} };
}

/** The viewer's first state. Where the link's model cannot be had, the atrium stands in, with a notice. */
export async function openLink(
  gpu: Gpu,
  status: StatusStore,
  link: Link,
): Promise<{ state: ViewerState; isStandIn: boolean }> {
  const { environmentUrl: url, droppedModel, droppedEnvironment } = link;
  const failures: unknown[] = [];
  const complain = (error: unknown): undefined => void failures.push(error);
  const environment = url ? await loadEnvironment(url, url).catch(complain) : undefined;
  const adapter = await gpu.use(async ({ stage }) => stage.adapter);

  const opened: { scene?: Scene; origin?: ModelOrigin } = {};
  const open = (origin: ModelOrigin, sceneIndex?: number): Promise<boolean> =>
    openScene(gpu, status, {
      origin,
      sceneIndex,
      environment,
      adopt: (scene) => Object.assign(opened, { scene, origin }),
    });
  if (!droppedModel) await open(link.origin ?? defaultOrigin, link.request.sceneIndex).catch(complain);
  const isStandIn = !opened.scene;
  while (!opened.scene) await open(defaultOrigin);
  const { href } = location;
  for (const error of failures)
    notify(status, 'error', errorMessage(error), { topic: openingTopic, retry: () => location.replace(href) });

  const size = renderSize([innerWidth || 1, innerHeight || 1], link.options.renderScale, adapter.software);
  const request = isStandIn ? withoutScene(link.request) : link.request;
  const { picture, problems } = resolveRequest(opened.scene, request, { size, software: adapter.software });
  const damage = [...link.problems, ...problems];
  if (damage.length)
    notify(status, 'warning', 'Part of this link could not be used; defaults stand in.', { details: damage });
  const dropped = [droppedModel, droppedEnvironment].filter(Boolean).join(' and ');
  if (dropped) notify(status, 'warning', `This link was made with ${dropped}. Drop that here to see its picture.`);
  const state = initialState({ ...picture, environment }, opened.origin ?? defaultOrigin, adapter);
  return { state: { ...state, ...link.options }, isStandIn };
}
