import { errorMessage } from '../../profile/format.ts';
import { tracesRays } from '../../renderer/frame/paneNeeds.ts';
import type { Pane, Renderer } from '../../renderer/types.ts';
import type { TracedOcclusion, TracedScene } from '../../traced/types.ts';
import { poseOf, type Picture } from '../state/picture.ts';

/** Its message is for the user. */
export class UntraceableError extends Error {}

/** Hands the renderer's scene to the panes' traced effects, where it has changed. Resolves once each has it in force. */
export type SceneFeed = (picture: Picture, panes: Pick<Pane, 'effect'>[]) => Promise<unknown>;

export function createSceneFeed(renderer: Renderer): SceneFeed {
  const fed = new WeakMap<TracedOcclusion, { causes: unknown[]; done: Promise<void> }>();
  return (picture, panes) => {
    const { scene, lighting, environment, seconds } = picture;
    const pose = poseOf(picture);
    const causes = [pose, lighting, environment, lighting.demoLights && seconds];
    const refuse = (cause: unknown): never => {
      throw new UntraceableError(
        `${scene.name} cannot be traced, so it is drawn in screen space. ${errorMessage(cause)}`,
        { cause },
      );
    };
    let described: TracedScene | undefined;
    const effects = panes.map(({ effect }) => effect).filter(tracesRays);
    return Promise.all(
      effects.map((effect) => {
        const last = fed.get(effect);
        if (last?.causes.every((cause, index) => cause === causes[index])) return last.done;
        const done = effect.setScene((described ??= renderer.tracedScene({ pose, lighting, seconds }))).catch(refuse);
        fed.set(effect, { causes, done });
        return done;
      }),
    );
  };
}
