import type { OcclusionSettings } from '../../src/index.ts';
import type { LightImages } from '../../src/reference/errorMeasures.ts';
import type { ErrorFigures } from '../../src/reference/types.ts';
import type { GBufferCase } from '../cases.ts';
import type { RunFacts } from '../support/benchDevice.ts';
import type { Time, Timed } from '../timing.ts';

/** A contender set up on one G-buffer. */
export interface Run extends Timed {
  /** Draws a frame and gives it at full size. */
  read(): Promise<LightImages>;
  destroy(): void;
}

export interface Contender {
  name: string;
  /** Absent for a peer. */
  settings?: Partial<OcclusionSettings>;
  /** Undefined where it cannot take the case's camera. */
  start(gBuffer: GBufferCase): Promise<Run | undefined>;
}

export interface Row {
  name: string;
  isOurs: boolean;
  /** In the order of the cases; null where the contender cannot take one. */
  errors: (ErrorFigures | null)[];
  mean: ErrorFigures;
  ms: Time | null;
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

export interface Comparison extends RunFacts {
  cases: string[];
  timedCase: string;
  timedSize: [number, number];
  unoccluded: ErrorFigures[];
  rows: Row[];
  costs: Cost[];
  scaling: Scaling[];
}
