import { parseSetting } from '../../internal.ts';
import { errorMessage } from '../../profile/format.ts';
import { lightingTable } from '../../renderer/settings.ts';
import {
  emptyRequest,
  offeredTable,
  parseAnimation,
  parseChoice,
  parseFov,
  parseIndex,
  parseNumber,
  parseRays,
  parseSeconds,
  parseVector,
  parseViewpoint,
  requestSetting,
  type ModelOrigin,
  type PictureRequest,
} from './request.ts';
import { presetTable } from './resolveRequest.ts';
import { sampleNames } from './sampleModels.ts';
import type { ViewerState } from './state.ts';
import { builtinNames, comparisonNames, viewNames } from './views.ts';

/** A link must open in every later release: add parameters freely, but never change one's meaning. */
export const linkVersion = 2;
export const pinnedPrefix = 'b.';

/** Where a link of version 1 is silent, it gets what the viewer had then, and not what it starts with now. */
function migrateVersion1(request: PictureRequest): void {
  request.settings = { bleedRadius: 1, ambientBounce: false, ...request.settings };
  request.lighting = { albedoGain: 1, ...request.lighting };
}

export interface Link {
  origin?: ModelOrigin;
  request: PictureRequest;
  options: Partial<Pick<ViewerState, 'playing' | 'renderScale' | 'measureError'>>;
  environmentUrl?: string;
  /** The names of dropped files that the link was made with, and cannot carry. */
  droppedModel?: string;
  droppedEnvironment?: string;
  /** What was damaged and left out, in sentences. */
  problems: string[];
}

const parseBoolean = (text: string): boolean => parseChoice(text, ['true', 'false']) === 'true';

function parameterReaders(link: Link): Record<string, (text: string) => unknown> {
  const { request, options } = link;
  return {
    v(text) {
      if (parseIndex(text) > linkVersion)
        throw new RangeError('The link comes from a later release, and may look different here.');
    },
    builtin: (text) => (link.origin = { kind: 'builtin', name: parseChoice(text, builtinNames) }),
    sample: (text) => (link.origin = { kind: 'sample', name: parseChoice(text, sampleNames) }),
    model: (url) => (link.origin = { kind: 'url', url }),
    served: () => (link.origin = { kind: 'served' }),
    file: (text) => (link.droppedModel = text),
    hdr: (text) => (link.environmentUrl = text),
    hdrFile: (text) => (link.droppedEnvironment = text),
    scene: (text) => (request.sceneIndex = parseIndex(text)),
    preset: (text) => (request.preset = parseChoice(text, Object.keys(presetTable))),
    effect: (text) => (request.effectOff = !parseBoolean(text)),
    view: (text) => (request.view = parseChoice(text, viewNames)),
    compare: (text) => (request.compare = parseChoice(text, comparisonNames)),
    divider: (text) => (request.divider = parseNumber(text, 0, 1)),
    rays: (text) => (request.rays = parseRays(text)),
    animation: (text) => (request.animation = parseAnimation(text)),
    time(text) {
      request.seconds = parseSeconds(text);
      options.playing = false;
    },
    scale: (text) => (options.renderScale = parseNumber(text, 0.1, 2)),
    error: (text) => (options.measureError = parseBoolean(text)),
    camera: (text) => (request.viewpoint = parseViewpoint(text)),
    eye: (text) => (request.camera.eye = parseVector(text)),
    target: (text) => (request.camera.target = parseVector(text)),
    up(text) {
      const up = parseVector(text);
      if (!Math.hypot(...up)) throw new RangeError('It must not be zero.');
      request.camera.up = up;
    },
    ortho: (text) => (request.camera.orthoHeight = parseNumber(text, 1e-12, 1e15)),
    fov: (text) => (request.camera.fovY = parseFov(text)),
  };
}

/** Takes what is sound from a URL's query, and lists the rest. Never throws. */
export function readLink(query: string): Link {
  const link: Link = { request: emptyRequest(), options: {}, problems: [] };
  const { request } = link;
  const readers = parameterReaders(link);
  const parameters = new URLSearchParams(query);
  for (const [name, text] of parameters) {
    try {
      if (Object.hasOwn(readers, name)) readers[name](text);
      else if (Object.hasOwn(offeredTable, name) || Object.hasOwn(lightingTable, name))
        requestSetting(request, name, text);
      else if (name.startsWith(pinnedPrefix)) {
        request.pinned = { ...request.pinned, ...parseSetting(offeredTable, name.slice(pinnedPrefix.length), text) };
      } else throw new RangeError('There is no such parameter.');
    } catch (error) {
      link.problems.push(`${name.slice(0, 40)}=${text.slice(0, 40)}: ${errorMessage(error)}`);
    }
  }
  if (Number(parameters.get('v')) === 1) migrateVersion1(request);
  // The viewer writes `v` first and `fov` last.
  if (parameters.has('v') && !parameters.has('fov')) link.problems.push('The end of the link is missing.');
  return link;
}
