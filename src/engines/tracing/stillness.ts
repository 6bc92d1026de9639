import type { OcclusionInputs, OcclusionSettings } from '../../index.ts';

/** History averages 16 frames, and after twice that little is left of what came before a change. */
const temporalFrames = 32;
/** Light that is fed back gains a bounce on each frame. */
const feedbackFrames = 8;

/** How many frames of a still view the screen-space effect needs for its final picture. */
export function framesToSettle({ temporal, bleed, ambientBounce, multiBounce }: OcclusionSettings): number {
  if (temporal) return temporalFrames;
  return bleed && (ambientBounce || multiBounce) ? feedbackFrames : 1;
}

/** What a camera showed. */
export interface Shot {
  size: [width: number, height: number];
  view: number[];
  projection: number[];
}

export function shotOf({ depth, viewport, view = [], projection }: OcclusionInputs): Shot {
  const { width, height } = viewport ?? depth;
  return { size: [width, height], view: Array.from(view), projection: Array.from(projection) };
}

/** Damped camera controls never quite stop. */
const isClose = (first: number, second: number): boolean => Math.abs(first - second) <= 1e-6;

/** The jitter of temporal anti-aliasing does not count. */
export function isSameShot(first: Shot, second: Shot): boolean {
  const isPerspective = first.projection[11] !== 0;
  const jitter = (index: number): number => {
    const axis = index - (isPerspective ? 8 : 12);
    // Two pixels, in clip space.
    return axis === 0 || axis === 1 ? 4 / first.size[axis] : 0;
  };
  return (
    String(first.size) === String(second.size) &&
    first.view.every((value, index) => isClose(value, second.view[index])) &&
    first.projection.every((value, index) => {
      const other = second.projection[index];
      return isClose(value, other) || Math.abs(value - other) < jitter(index);
    })
  );
}
