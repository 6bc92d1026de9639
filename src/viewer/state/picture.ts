import type { EffectSettings } from '../../profile/effectSettings.ts';
import { pictureNotices } from '../../renderer/notices.ts';
import type { LightingSettings } from '../../renderer/settings.ts';
import type { EnvironmentImage } from '../../renderer/types.ts';
import type { Camera, Pose, Scene } from '../../scene/types.ts';
import type { Comparison, ViewName } from './views.ts';

export interface Environment {
  name: string;
  image: EnvironmentImage;
  /** Absent for a dropped file. */
  url?: string;
}

/** Everything that decides a frame's pixels. */
export interface Picture {
  scene: Scene;
  environment?: Environment;
  /** Width and height in rendered pixels. */
  size: [number, number];
  camera: Camera;
  animation?: number;
  seconds: number;
  lighting: LightingSettings;
  settings: EffectSettings;
  /** Draw without the effect, unless something is being compared. */
  effectOff: boolean;
  view: ViewName;
  compare: Comparison;
  /** The right side of the `pinned` comparison. */
  pinned: EffectSettings;
  /** From the left, as a fraction of the width. */
  divider: number;
  /** Of the reference, a pixel. */
  rays: number;
}

const latestPoses = new WeakMap<Scene, { key: string; pose: Pose }>();

/** The same object for as long as nothing moves. */
export function poseOf({ scene, animation, seconds }: Pick<Picture, 'scene' | 'animation' | 'seconds'>): Pose {
  const key = animation === undefined ? 'rest' : `${animation} ${seconds}`;
  const latest = latestPoses.get(scene);
  if (latest?.key === key) return latest.pose;
  const pose = scene.pose(animation, seconds);
  latestPoses.set(scene, { key, pose });
  return pose;
}

/** Why the picture is empty or shows no occlusion, if it is or does. */
export function noticesFor(picture: Picture): string[] {
  const { scene, camera, size, view } = picture;
  return pictureNotices({
    scene,
    pose: poseOf(picture),
    camera,
    aspect: size[0] / size[1],
    isFinalView: view === 'final',
  });
}
