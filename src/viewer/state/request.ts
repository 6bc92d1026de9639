import { parseSetting, type SettingsTable } from '../../internal.ts';
import { effectTable, type EffectSettings } from '../../profile/effectSettings.ts';
import { offeredNames } from '../../profile/settingChanges.ts';
import { lightingTable, type LightingSettings } from '../../renderer/settings.ts';
import type { Camera, Vec3 } from '../../scene/types.ts';
import type { SampleName } from './sampleModels.ts';
import type { BuiltinName, Comparison, ViewName } from './views.ts';

export interface NamedBlob {
  path: string;
  blob: Blob;
}

export type ModelOrigin =
  | { kind: 'builtin'; name: BuiltinName }
  | { kind: 'sample'; name: SampleName }
  | { kind: 'url'; url: string }
  /** The files that the command line's server lists. */
  | { kind: 'served' }
  | { kind: 'files'; files: NamedBlob[] };

/** What a link or a command asks of a picture. The scene's own defaults fill in the rest. */
export interface PictureRequest {
  sceneIndex?: number;
  preset?: string;
  settings: Partial<EffectSettings>;
  lighting: Partial<LightingSettings>;
  /** Where the camera starts from: a framing, or the index of one of the file's cameras. */
  viewpoint?: 'inside' | 'outside' | number;
  /** In file coordinates. */
  camera: Partial<Camera>;
  effectOff?: boolean;
  view?: ViewName;
  compare?: Comparison;
  /** Differences from `settings`. */
  pinned?: Partial<EffectSettings>;
  divider?: number;
  animation?: number | 'none';
  seconds?: number;
  rays?: number;
}

export const emptyRequest = (): PictureRequest => ({ settings: {}, lighting: {}, camera: {} });

export const offeredTable = Object.fromEntries(
  offeredNames.map((name) => [name, effectTable[name]]),
) as SettingsTable<EffectSettings>;

/** Adds one occlusion or lighting setting from text. Throws an error that gives its range, or the known names. */
export function requestSetting(request: PictureRequest, name: string, text: string): void {
  const table = { ...offeredTable, ...lightingTable } as SettingsTable<Record<string, unknown>>;
  Object.assign(
    Object.hasOwn(lightingTable, name) ? request.lighting : request.settings,
    parseSetting(table, name, text),
  );
}

export function parseNumber(
  text: string,
  min: number,
  max: number,
  kind: 'number' | 'whole number' = 'number',
): number {
  const value = text.trim() ? Number(text) : NaN;
  if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value))) return value;
  throw new RangeError(`It must be a ${kind} from ${min} to ${max}.`);
}

export function parseChoice<Choice extends string>(text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === text);
  if (choice === undefined) throw new RangeError(`It must be one of ${choices.join(', ')}.`);
  return choice;
}

/** PowerShell hands an unquoted `1,2,3` to a script as `1 2 3`, so spaces separate too. */
export const splitList = (text: string): string[] => text.trim().split(/\s*,\s*|\s+/);

export function parseVector(text: string): Vec3 {
  const parts = splitList(text).map((part) => (part ? Number(part) : NaN));
  if (parts.length !== 3 || !parts.every((part) => Math.abs(part) < 1e30)) {
    throw new RangeError('It must be three numbers, as in 0,1.5,4.');
  }
  return parts as Vec3;
}

export const parseIndex = (text: string): number => parseNumber(text, 0, 99999, 'whole number');
export const parseFov = (text: string): number => parseNumber(text, 0.01, 179);
export const parseRays = (text: string): number => parseNumber(text, 1, 4096, 'whole number');
export const parseSeconds = (text: string): number => parseNumber(text, 0, 1e7);
export const parseAnimation = (text: string): number | 'none' => (text === 'none' ? text : parseIndex(text));

export function parseViewpoint(text: string): PictureRequest['viewpoint'] {
  if (text === 'inside' || text === 'outside') return text;
  if (!/^\d+$/.test(text))
    throw new RangeError("It must be inside, outside, or the index of one of the file's cameras.");
  return Number(text);
}

/** Where the command line's server describes its model, relative to the page. */
export const servedModelPath = 'served.json';

export interface ServedModel {
  url: string;
  name: string;
  /** From URIs as the model writes them to URLs. Nothing else is fetched. */
  sideFiles: Record<string, string>;
}
