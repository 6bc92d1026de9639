import { offeredNames, pickSettings } from '../../profile/settingChanges.ts';
import type { Vec3 } from '../../scene/types.ts';
import { length, subtract } from '../input/vectors.ts';
import { isTimed } from './activity.ts';
import { linkVersion, pinnedPrefix } from './readLink.ts';
import { inFileCoordinates } from './resolveRequest.ts';
import type { ViewerState } from './state.ts';

type Parameters = Record<string, string | number | boolean | undefined>;

function originParameters({ origin, scene }: ViewerState): Parameters {
  if (origin.kind === 'builtin') return { builtin: origin.name };
  if (origin.kind === 'sample') return { sample: origin.name };
  if (origin.kind === 'url') return { model: origin.url };
  return origin.kind === 'served' ? { served: true } : { file: scene.name };
}

function cameraParameters(state: ViewerState): Parameters {
  const { eye, target, up, fovY, orthoHeight } = inFileCoordinates(state.scene, state.camera);
  // A millionth of the distance to the target is far below a pixel.
  const decimals = Math.min(20, Math.max(0, Math.ceil(6 - Math.log10(length(subtract(eye, target))))));
  const list = (vector: Vec3, digits: number): string => vector.map((part) => Number(part.toFixed(digits))).join();
  return {
    eye: list(eye, decimals),
    target: list(target, decimals),
    up: up && list(up, 6),
    ortho: orthoHeight,
    fov: fovY,
  };
}

/** The query that reproduces the picture. It spells out every setting, so that it outlasts a change of defaults. */
export function writeLink(state: ViewerState): string {
  const { scene, settings, pinned, compare, environment } = state;
  const pinnedNames = compare === 'pinned' ? offeredNames.filter((name) => pinned[name] !== settings[name]) : [];
  const parameters: Parameters = {
    v: linkVersion,
    ...originParameters(state),
    scene: scene.sceneNames.length > 1 ? scene.sceneIndex : undefined,
    effect: state.effectOff ? false : undefined,
    view: state.view,
    compare,
    divider: Number(state.divider.toFixed(4)),
    ...pickSettings(settings, offeredNames),
    ...Object.fromEntries(pinnedNames.map((name) => [pinnedPrefix + name, pinned[name]])),
    ...state.lighting,
    hdr: environment?.url,
    hdrFile: environment?.url ? undefined : environment?.name,
    animation: scene.animations.length ? (state.animation ?? 'none') : undefined,
    time: isTimed(state) && !state.playing ? state.seconds : undefined,
    rays: state.rays,
    scale: state.renderScale,
    error: state.measureError || undefined,
    ...cameraParameters(state),
  };
  const pairs = Object.entries(parameters).filter(([, value]) => value !== undefined);
  const query = new URLSearchParams(pairs.map(([name, value]) => [name, String(value)]));
  return `?${query.toString().replace(/%2C|%2F|%3A/g, decodeURIComponent)}`;
}
