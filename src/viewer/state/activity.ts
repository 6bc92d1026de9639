import type { Picture } from './picture.ts';
import type { ViewerState } from './state.ts';
import { views } from './views.ts';

export function showsReference({ view, compare }: Picture): boolean {
  return !!views[view].isReference || view === 'error' || compare === 'reference';
}

export const wantsReference = (state: ViewerState): boolean => state.measureError || showsReference(state);

/** Whether the picture depends on `seconds`. */
export const isTimed = ({ animation, lighting }: Picture): boolean =>
  animation !== undefined || lighting.demoLights > 0;

/** Time stands still for the reference, which traces one pose. */
export const isAnimating = (state: ViewerState): boolean => state.playing && isTimed(state) && !wantsReference(state);
