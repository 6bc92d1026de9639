import { presets, type OcclusionSettings } from '../../src/index.ts';

export interface LayerRow {
  name: string;
  settings: Partial<OcclusionSettings>;
  /** The row that this one adds an option to. */
  base?: string;
  /** Set where the reference, which bounces direct light once, is not this row's truth. */
  addsLight?: boolean;
  hasFlicker?: boolean;
}

export const stillFrames = 24;

/** The guard band is this share of the picture's height on every side. */
const bandShare = 0.15;

export function layerRows(height: number): LayerRow[] {
  const quality = { ...presets.quality, bleed: true };
  const guardBand = 2 * Math.round((bandShare * height) / 2);
  const sparse = { ...presets.balanced, samples: 8, bleed: true };
  const added = (name: string, changes: Partial<OcclusionSettings>): LayerRow => ({
    name,
    settings: { ...quality, ...changes },
    base: 'quality',
  });
  return [
    { name: 'quality', settings: quality },
    added('secondLayer', { secondLayer: true }),
    added('guardBand', { guardBand }),
    added('secondLayer, guardBand', { secondLayer: true, guardBand }),
    { ...added('ambientBounce', { ambientBounce: true }), addsLight: true },
    { ...added('multiBounce', { multiBounce: true }), addsLight: true },
    added('bentNormals', { bentNormals: true }),
    { name: 'balanced 8', settings: sparse, hasFlicker: true },
    { name: 'balanced 8, temporal', settings: { ...sparse, temporal: true }, base: 'balanced 8', hasFlicker: true },
  ];
}
