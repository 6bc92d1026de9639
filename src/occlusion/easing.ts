// History outlasts a value that eases from frame to frame, and starts afresh after a jump.
import { settingsTable } from './settings.ts';
import type { OcclusionSettings } from './types.ts';

/** Of the larger value. After a greater step, history would be further from the truth than one frame is. */
const greatestStep = 0.25;

/** Values below `leastScale` may step as far as it does, so that they can ease up from 0. */
export function isSmallStep(from: number, to: number, leastScale = 0): boolean {
  return Math.abs(to - from) <= greatestStep * Math.max(Math.abs(from), Math.abs(to), leastScale);
}

/** Whether only continuous settings differ, each by a small step. */
export function settingsEase(from: OcclusionSettings, to: OcclusionSettings): boolean {
  return (Object.keys(settingsTable) as (keyof OcclusionSettings)[]).every((name) =>
    settingsTable[name].kind === 'number'
      ? isSmallStep(Number(from[name]), Number(to[name]), name === 'radius' ? 0 : 1)
      : from[name] === to[name],
  );
}
