import type { Resolution } from '../internal.ts';
import type { EffectSettings } from './effectSettings.ts';
import type { NoiseFigures } from '../reference/noise.ts';
import type { ErrorFigures } from '../reference/types.ts';
import type { LightingSettings } from '../renderer/settings.ts';
import type { Camera } from '../scene/types.ts';
import type { ErrorParts } from './errorParts.ts';
import type { Spread, TimerKind } from './statistics.ts';

/** A saved sweep must open in every later release: add members freely, but never change one's meaning. */
export const sweepFormat = 'webgpu-ssao-sweep';
export const sweepVersion = 1;

/** The same part of the picture in two views, as PNG data URLs. */
export interface Crops {
  ao: string;
  final: string;
}

export interface SweepRow {
  label: string;
  /** `none`, with 0 samples, for the row without occlusion. */
  method: string;
  samples: number;
  /** Every setting of the row; absent without occlusion. */
  settings?: EffectSettings;
  /** The one that ran, also where `settings` says `auto`. Absent without occlusion and in early files. */
  resolution?: Resolution;
  frameMs: number;
  frameSpread: Spread;
  /** Typical milliseconds by pass. */
  passes: Record<string, number>;
  passSpreads: Record<string, Spread>;
  /** The effect's passes together; without timestamps, what the row adds to the frame. */
  effectMs: number;
  /** Of `frameMs` over the row without occlusion: 0.25 is 25% more. */
  increase: number;
  memoryBytes: number;
  /** Of the finished picture. Like the next, it is absent without occlusion and in early files. */
  noise?: NoiseFigures;
  noiseBeforeBlur?: NoiseFigures;
  error?: ErrorFigures;
  errorParts?: ErrorParts;
  crops?: Crops;
}

/** Where and on what a sweep ran. */
export interface SweepContext {
  adapter: string;
  software: boolean;
  /** Whether the device has timestamp queries; `timer` says whether they could be used. Absent in early files. */
  timestampQueries?: boolean;
  browser: string;
  /** Width and height in pixels. */
  size: [number, number];
  scene: string;
  /** In file coordinates. */
  camera: Camera;
  lighting: LightingSettings;
  /** What the rows vary from. */
  settings: EffectSettings;
}

export interface SweepResult extends SweepContext {
  format: typeof sweepFormat;
  version: number;
  /** ISO 8601. */
  created: string;
  timer: TimerKind;
  /** Timed frames a row. */
  frames: number;
  rows: SweepRow[];
  /** Where all rows agree on `bleed`: the last one with it switched, measured among the others. */
  bleedTwin?: SweepRow;
  /** Where all rows have one method and error was measured: another method, measured among the others. */
  methodTwin?: SweepRow;
  /** Where the rows are the finalists for a budget, and not a series of counts. */
  budgetMs?: number;
  reference?: { rays: number; crops: Crops };
  /** A small picture of the view with the crop marked, as a JPEG data URL. */
  overview?: string;
}

export const sweepAsJson = (result: SweepResult): string => `${JSON.stringify(result, undefined, 2)}\n`;

/** The rows that a report shows and advises from. */
export const listedRows = ({ rows, methodTwin }: SweepResult): SweepRow[] =>
  methodTwin ? [...rows, methodTwin] : rows;

export function passNames(rows: readonly SweepRow[]): string[] {
  const lists = rows.map((row) => Object.keys(row.passes)).sort((a, b) => b.length - a.length);
  return [...new Set(lists.flat())];
}

/** Files without `resolution` are older than `auto`, so their setting is what ran. */
export const resolutionOf = (row: SweepRow): string | undefined => row.resolution ?? row.settings?.resolution;

/** Names with values, for the head of every export. */
export function describeContext(result: SweepResult): [string, string][] {
  const timers = { exact: 'GPU timestamps', rounded: 'rounded GPU timestamps', none: 'wall clock' };
  const statistic = result.timer === 'rounded' ? 'mean' : 'median';
  const resolutions = new Set(result.rows.flatMap((row) => resolutionOf(row) ?? []));
  return [
    ['Scene', result.scene],
    ['Size', result.size.join('×')],
    ['Resolution', [...resolutions].join(', ')],
    ['Adapter', result.adapter + (result.software ? ' (software)' : '')],
    ['Browser', result.browser],
    ['Times', `${statistic} of ${result.frames} interleaved frames, ${timers[result.timer]}`],
    ['Date', `${result.created.slice(0, 16).replace('T', ' ')} UTC`],
  ];
}

export function listSettings(settings: object): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${String(value)}`)
    .join(' ');
}
