// History outlasts a value that eases from frame to frame, and starts afresh after a jump.
import type { SettingsTable } from './settingRows.ts';

/** Of the larger value. After a greater step, history would be further from the truth than one frame is. */
const greatestStep = 0.25;

/** Values below `leastScale` may step as far as it does, so that they can ease up from 0. */
export function isSmallStep(from: number, to: number, leastScale = 0): boolean {
  return Math.abs(to - from) <= greatestStep * Math.max(Math.abs(from), Math.abs(to), leastScale);
}

/** Whether only continuous settings differ, each by a small step. */
export function settingsEase<Settings>(table: SettingsTable<Settings>, from: Settings, to: Settings): boolean {
  return (Object.keys(table) as (keyof Settings)[]).every((name) =>
    table[name].kind === 'number'
      ? isSmallStep(Number(from[name]), Number(to[name]), name === 'radius' ? 0 : 1)
      : from[name] === to[name],
  );
}
