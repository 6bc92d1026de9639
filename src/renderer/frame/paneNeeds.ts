import type { OcclusionSettings } from '../../index.ts';
import type { TracedOcclusion } from '../../traced/types.ts';
import { maxPanes } from '../passes/panes.ts';
import type { Pane } from '../types.ts';

/** The extra work that a frame's effects ask of the renderer. */
export interface PaneNeeds {
  margin: number;
  motion: boolean;
  ambient: boolean;
  /** Of the surfaces that rays do not see. */
  mask: boolean;
  /** The settings whose radius spaces the second layer; absent where no effect wants one. */
  secondLayer?: OcclusionSettings;
  secondLayerLight: boolean;
}

export const tracesRays = (effect: Pane['effect']): effect is TracedOcclusion =>
  typeof effect === 'object' && 'setScene' in effect;

export function paneNeeds(panes: readonly Pane[]): PaneNeeds {
  if (panes.length > maxPanes) throw new RangeError(`A frame has at most ${maxPanes} panes, not ${panes.length}.`);
  const settings = panes.flatMap(({ effect }) => (typeof effect === 'string' ? [] : [effect.settings]));
  const isTraced = panes.some(({ effect }) => tracesRays(effect));
  return {
    // While a new band is being configured the effects may differ for a frame; the widest serves them all.
    margin: Math.max(0, ...settings.map(({ guardBand }) => guardBand)),
    mask: isTraced,
    motion: isTraced || settings.some(({ temporal }) => temporal),
    ambient: settings.some(({ bleed, ambientBounce }) => bleed && ambientBounce),
    secondLayer: settings.find(({ secondLayer }) => secondLayer),
    secondLayerLight: settings.some(({ bleed, secondLayer }) => bleed && secondLayer),
  };
}
