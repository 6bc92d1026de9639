import type { LightImages } from '../../src/reference/errorMeasures.ts';
import type { Figures } from '../figures.ts';
import type { GBufferCase } from '../gBuffer.ts';
import type { RunFacts } from '../support/benchDevice.ts';
import type { Selection } from '../support/selection.ts';
import type { Time, Timed } from '../timing.ts';

export const parts = ['errors', 'peers', 'samples', 'times', 'scaling', 'counts', 'lavapipe'] as const;
export type Part = (typeof parts)[number];

export const comparisonVersion = 2;

export interface ComparisonOptions extends Selection {
  parts: Part[];
  scaling: boolean;
  /** The path of another build's index.js. */
  baseline?: string;
}

/** `--rounds 0` and `--no-scaling` each take parts away. */
export function runsPart(part: Part, { parts, rounds, scaling }: ComparisonOptions): boolean {
  const isTimed = part === 'times' || part === 'scaling' || part === 'lavapipe';
  return parts.includes(part) && (rounds > 0 || !isTimed) && (scaling || part !== 'scaling');
}

/** A contender set up on one G-buffer. */
export interface Run extends Timed {
  /** Draws a frame and gives it at full size. */
  read(): Promise<LightImages>;
  destroy(): void;
}

export interface Contender {
  name: string;
  /** Undefined where it cannot take the case's camera. */
  start(gBuffer: GBufferCase): Promise<Run | undefined>;
}

export interface CaseFacts {
  name: string;
  folder: string;
  isFitted: boolean;
  /** The error of leaving everything open. */
  unoccluded: number;
}

export interface ErrorRow {
  name: string;
  /** By case; null where the contender cannot take one. */
  figures: Record<string, Figures | null>;
}

export interface Times {
  adapter: string;
  timedCase: string;
  size: [number, number];
  rounds: number;
  /** By row. */
  ms: Record<string, Time>;
}

/** What is the same on every device, for each pixel of the full picture. */
export interface Cost {
  name: string;
  passes: number;
  reads: number;
  bytes: number;
}

export interface Scaling {
  name: string;
  small: Time;
  large: Time;
  wide: Time;
}

/** Radeon instructions executed for each pixel of a 1920×1080 picture. */
export interface PassCount {
  name: string;
  vector: number;
  memory: number;
  registers: number;
  /** Loops whose length depends on data, which the counter takes once. */
  uncountedLoops: number;
}

export interface Count {
  name: string;
  vector: number;
  slow: number;
  memory: number;
  passes: PassCount[];
}

/** A part that did not run is absent. */
export interface Comparison extends RunFacts {
  cases: CaseFacts[];
  errors?: ErrorRow[];
  peers?: ErrorRow[];
  samples?: ErrorRow[];
  times?: Times;
  scaling?: Scaling[];
  costs?: Cost[];
  counts?: Count[];
  lavapipe?: Times;
}
