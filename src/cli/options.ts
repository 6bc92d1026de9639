import { InvalidArgumentError, Option, type Command } from 'commander';
import { ignoredSettingWarnings } from '../internal.ts';
import { resolveEffect, screenSettings } from '../profile/effectSettings.ts';
import { errorMessage } from '../profile/format.ts';
import { withoutIgnored } from '../profile/settingChanges.ts';
import type { SweepAxes } from '../profile/sweepPlan.ts';
import type { Vec3 } from '../scene/types.ts';
import { longestSide } from '../viewer/input/size.ts';
import {
  emptyRequest,
  parseAnimation,
  parseChoice,
  parseFov,
  parseIndex,
  parseRays,
  parseSeconds,
  parseVector,
  parseViewpoint,
  requestSetting,
  type PictureRequest,
} from '../viewer/state/request.ts';
import { presetTable } from '../viewer/state/resolveRequest.ts';
import { builtinNames, type BuiltinName } from '../viewer/state/views.ts';

/** Exit status 2. */
export class UsageError extends Error {}

/** The options that `render` and `sweep` share, parsed. */
export interface PictureOptions {
  size: [number, number];
  builtin?: BuiltinName;
  preset?: string;
  set?: PictureRequest;
  eye?: Vec3;
  target?: Vec3;
  fov?: number;
  camera?: PictureRequest['viewpoint'];
  scene?: number;
  animation?: number | 'none';
  time?: number;
  hdr?: string;
  error?: boolean;
  rays?: number;
}

/** Makes what a parser throws a usage error that names the option. */
export function checked<Value>(
  parse: (text: string, previous?: Value) => Value,
): (text: string, previous?: Value) => Value {
  return (text, previous) => {
    try {
      return parse(text, previous);
    } catch (error) {
      throw new InvalidArgumentError(errorMessage(error));
    }
  };
}

function parseSize(text: string): [number, number] {
  const sides = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number);
  if (!sides?.every((side) => side >= 1 && side <= longestSide)) {
    throw new RangeError(`It must be WIDTHxHEIGHT, each from 1 to ${longestSide}.`);
  }
  return [sides[0], sides[1]];
}

function addSetting(text: string, request = emptyRequest()): PictureRequest {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!name) throw new RangeError('It must be KEY=VALUE, as in samples=32.');
  if (name === 'effect') request.effectOff = parseChoice(value, ['true', 'false']) === 'false';
  else requestSetting(request, name === 'rays' ? 'tracedRays' : name, value);
  return request;
}

export function addPictureOptions(command: Command): Command {
  return command
    .argument('[file]', 'a .glb, .gltf or .zip; without one, a built-in scene')
    .addOption(
      new Option('--size <WxH>', 'picture size in pixels')
        .argParser(checked(parseSize))
        .default([1280, 720], '1280x720'),
    )
    .addOption(new Option('--builtin <name>', 'built-in scene (default: atrium)').choices(builtinNames))
    .addOption(new Option('--preset <name>', 'settings to start from').choices(Object.keys(presetTable)))
    .option('--set <key=value>', 'an occlusion or lighting setting; repeatable', checked(addSetting))
    .option('--eye <x,y,z>', "camera position, in the file's coordinates", checked(parseVector))
    .option('--target <x,y,z>', 'the point looked at', checked(parseVector))
    .option('--fov <degrees>', 'vertical field of view', checked(parseFov))
    .option('--camera <which>', "inside, outside, or the index of one of the file's cameras", checked(parseViewpoint))
    .option('--scene <index>', "one of the file's scenes", checked(parseIndex))
    .option('--animation <index>', "one of the file's animations, or none (default: 0)", checked(parseAnimation))
    .option(
      '--time <seconds>',
      'moment of the animation, which loops after its end, and of the demo lights (default: 0)',
      checked(parseSeconds),
    )
    .option('--hdr <file>', 'light the scene with this .hdr picture')
    .option('--error', 'measure error against ray tracing')
    .option('--rays <count>', 'rays a pixel of the reference (default: 256; 64 in software)', checked(parseRays));
}

/** What the library would say of `--set`, under the method in force or under each of `methods`. */
export function settingWarnings({ preset, set }: PictureOptions, methods?: SweepAxes['method']): string[] {
  const chosen = { ...presetTable[preset ?? ''], ...set?.settings };
  const warnings = (methods ?? [chosen.method]).flatMap((method) => {
    const settings = resolveEffect({ ...chosen, ...(method && { method }) });
    return ignoredSettingWarnings(
      screenSettings({ ...withoutIgnored(settings), ...set?.settings, method: settings.method }),
    );
  });
  if (!chosen.traced && (chosen.reach ?? chosen.tracedRays) !== undefined)
    warnings.push('Settings "reach" and "rays" do nothing without "traced=true".');
  return [...new Set(warnings)];
}

export function requestFrom(options: PictureOptions): PictureRequest {
  const { eye, target, fov: fovY } = options;
  if (eye && eye.join() === target?.join()) throw new UsageError('--eye and --target must be different points.');
  return {
    ...(options.set ?? emptyRequest()),
    camera: Object.fromEntries(Object.entries({ eye, target, fovY }).filter(([, value]) => value !== undefined)),
    preset: options.preset,
    viewpoint: options.camera,
    sceneIndex: options.scene,
    animation: options.animation,
    seconds: options.time,
    rays: options.rays,
  };
}
