import type { OcclusionOutputs } from '../../index.ts';
import { reachesScene } from '../../profile/effectSettings.ts';
import { diagonalOf } from '../../scene/bounds.ts';
import { createReference } from '../../reference/reference.ts';
import type { ErrorFigures, Reference } from '../../reference/types.ts';
import type { FrameResult } from '../../renderer/types.ts';
import type { Pose } from '../../scene/types.ts';
import { viewHeight } from '../input/cameraMoves.ts';
import { shownSettings, type PanePlan } from '../state/panes.ts';
import { poseOf, type Picture } from '../state/picture.ts';
import { drawSettled, type Stage } from './stage.ts';

/** Keeps the ray-traced reference in step with a picture, and what it has traced for as long as that holds. */
export interface Tracer {
  /** Starts again if the picture's truth differs from the last one's. That draws a frame on the stage. */
  aim(picture: Picture): Promise<Reference>;
  /** Frees the reference. */
  release(): void;
}

/** A radius in pixels has no one truth; the reference takes its length at the camera's target. */
function radiusInSceneUnits({ settings, camera, size }: Picture): number {
  return settings.radius * (settings.radiusUnit === 'pixels' ? viewHeight(camera) / size[1] : 1);
}

export function createTracer(stage: Stage): Tracer {
  let current: { reference: Reference; pose: Pose; aimedAt?: string } | undefined;
  const release = (): void => {
    current?.reference.destroy();
    current = undefined;
  };
  return {
    release,
    async aim(picture) {
      const { scene, camera, size, rays, seconds, lighting } = picture;
      const pose = poseOf(picture);
      if (current?.pose !== pose) {
        release();
        current = { reference: await createReference(stage.device, scene, pose), pose };
      }
      const { ambientBounce } = picture.settings;
      const [radius, bleedRadius] = reachesScene(shownSettings(picture))
        ? [2 * diagonalOf(scene.bounds), 1]
        : [radiusInSceneUnits(picture), picture.settings.bleed ? picture.settings.bleedRadius : 1];
      const key = JSON.stringify([
        camera,
        size,
        rays,
        radius,
        bleedRadius,
        ambientBounce,
        seconds,
        { ...lighting, exposure: 0 },
        picture.environment?.name,
      ]);
      if (current.aimedAt !== key) {
        const { result } = await drawSettled(stage, picture, [{ effect: 'none', view: 'depth' }], 1);
        current.reference.setView({ ...result, radius, bleedRadius, ambientBounce, rays });
        current.aimedAt = key;
      }
      return current.reference;
    },
  };
}

export async function traceToEnd(reference: Reference, onProgress?: (fraction: number) => void): Promise<void> {
  while (reference.progress < 1) {
    onProgress?.(reference.progress);
    await reference.step();
  }
}

/** The error of each pane that has an effect. */
export async function measurePanes(
  reference: Reference,
  { outputs, margin }: FrameResult,
  effects: PanePlan['effect'][],
): Promise<(ErrorFigures | undefined)[]> {
  const errors = [];
  for (const [index, effect] of effects.entries()) {
    const measured: OcclusionOutputs | undefined = outputs[index];
    const hasNoError = effect === 'reference' || (effect !== 'none' && effect.showThickness);
    errors.push(hasNoError ? undefined : await reference.measure(measured, margin));
  }
  return errors;
}
