import type { CheckReport } from '../check/report.ts';
import type { ExportName } from '../profile/exports.ts';
import type { SweepAxes } from '../profile/sweepPlan.ts';
import type { ErrorFigures } from '../reference/types.ts';
import type { ModelOrigin, PictureRequest } from './state/request.ts';

/** What the command line asks of headless.html. All of it is plain data. */
export interface Job {
  origin: ModelOrigin;
  request: PictureRequest;
  size: [number, number];
  environment?: { url: string; name: string };
  /** Whether to measure error against the reference. */
  error: boolean;
}

export interface SweepJob extends Job {
  axes: SweepAxes;
  frames?: number;
}

export interface Jobs {
  check(job: { only?: string; system: string }): Promise<CheckReport>;
  render(job: Job): Promise<{ pngDataUrl: string; error?: ErrorFigures }>;
  sweep(job: SweepJob): Promise<Record<ExportName | 'text', string>>;
}

export type JobEvent = { warning: string } | { stage: string; fraction: number };

/** A failure crosses to the command line as a value, so that its message arrives unchanged. */
export type JobOutcome<Name extends keyof Jobs> = { value: Awaited<ReturnType<Jobs[Name]>> } | { failure: string };

declare global {
  interface Window {
    runJob(name: keyof Jobs, job: unknown): Promise<JobOutcome<keyof Jobs>>;
    reportJobEvent(event: JobEvent): void;
  }
}
