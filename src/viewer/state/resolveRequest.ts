import { presets } from '../../index.ts';
import { resolveEffect, type EffectSettings } from '../../profile/effectSettings.ts';
import { asPublished } from '../../profile/published.ts';
import { presetForMethod } from '../../profile/settingChanges.ts';
import { defaultLighting } from '../../renderer/settings.ts';
import { insideCamera, openingCamera, outsideCamera, suggestedRadius } from '../../scene/framing.ts';
import type { Camera, Scene } from '../../scene/types.ts';
import { add, length, subtract } from '../input/vectors.ts';
import { poseOf, type Picture } from './picture.ts';
import type { PictureRequest } from './request.ts';

export const presetTable: Record<string, Partial<EffectSettings>> = { ...presets, published: asPublished };

/**
 * Where the viewer starts otherwise than the library. Light bounces from farther than contact shadows reach, and
 * without ambient light a view of shade would have nothing to bounce.
 */
export const viewerSettings = { bleed: true, bleedRadius: 4, ambientBounce: true };

const defaultPixelRadius = 48;

export function defaultRadius(scene: Scene, unit: EffectSettings['radiusUnit'] = 'scene'): number {
  return unit === 'pixels' ? defaultPixelRadius : Number(suggestedRadius(scene).toPrecision(3));
}

export const openingLighting = (scene: Scene): Picture['lighting'] => ({
  ...defaultLighting(scene),
  ...scene.staging?.showcase?.lighting,
});

export function cameraAt(
  picture: Pick<Picture, 'scene' | 'size' | 'animation' | 'seconds'>,
  viewpoint: PictureRequest['viewpoint'],
): Camera {
  const { scene, size } = picture;
  const pose = poseOf(picture);
  if (viewpoint === 'inside') return insideCamera(scene);
  if (viewpoint === 'outside') return outsideCamera(scene, size[0] / size[1]);
  if (viewpoint === undefined || !pose.cameras[viewpoint])
    return scene.staging?.showcase?.[size[0] < size[1] ? 'tall' : 'wide'] ?? openingCamera(scene, size[0] / size[1]);
  const { eye, target, up, fovY, orthoHeight } = pose.cameras[viewpoint];
  return { eye, target, up, fovY, orthoHeight };
}

function requestedCamera(scene: Scene, start: Camera, asked: Partial<Camera>): Camera {
  const eye = asked.eye ? subtract(asked.eye, scene.origin) : start.eye;
  const target = asked.target ? subtract(asked.target, scene.origin) : start.target;
  // A camera placed by hand does not inherit the roll or the projection of the one that it replaces.
  return { ...(asked.eye ? { fovY: start.fovY } : start), ...asked, eye, target };
}

export function inFileCoordinates(scene: Scene, camera: Camera): Camera {
  return { ...camera, eye: add(camera.eye, scene.origin), target: add(camera.target, scene.origin) };
}

/** The picture that a request means for a scene, and whatever in it could not be honoured. */
export function resolveRequest(
  scene: Scene,
  request: PictureRequest,
  { size, software }: { size: Picture['size']; software: boolean },
): { picture: Picture; problems: string[] } {
  const problems: string[] = [];
  const lacks = (kind: string, index: number, count: number): boolean => {
    if (index >= count) problems.push(`There is no ${kind} ${index}: the model has ${count}, counted from 0.`);
    return index >= count;
  };

  let animation = request.animation === 'none' ? undefined : request.animation;
  if (request.animation === undefined && scene.animations.length) animation = 0;
  if (animation !== undefined && lacks('animation', animation, scene.animations.length)) animation = undefined;
  const seconds = request.seconds ?? 0;
  const moment = { scene, size, animation, seconds };

  if (typeof request.viewpoint === 'number') lacks('camera', request.viewpoint, poseOf(moment).cameras.length);
  const start = cameraAt(moment, request.viewpoint);
  let camera = requestedCamera(scene, start, request.camera);
  if (!(length(subtract(camera.eye, camera.target)) > 0)) {
    problems.push('The eye and the target are the same point.');
    camera = start;
  }

  const radius = defaultRadius(scene, request.settings.radiusUnit);
  const preset = presetTable[request.preset ?? ''] ?? {};
  const overPreset = (chosen: Partial<EffectSettings>): EffectSettings =>
    resolveEffect({ ...viewerSettings, radius, ...presetForMethod(preset, chosen.method), ...chosen });
  const picture = {
    ...moment,
    camera,
    lighting: { ...openingLighting(scene), ...request.lighting },
    settings: overPreset(request.settings),
    pinned: overPreset({ ...request.settings, ...request.pinned }),
    effectOff: request.effectOff ?? false,
    view: request.view ?? 'final',
    compare: request.compare ?? 'single',
    divider: request.divider ?? 0.5,
    rays: request.rays ?? (software ? 64 : 256),
  };
  return { picture, problems };
}
