import type { OcclusionSettings } from '../../index.ts';
import type { DisplayView } from '../../renderer/types.ts';

export interface View {
  label: string;
  display: DisplayView;
  /** What the effect must be set to for this view, whatever the user chose. */
  needs?: Partial<OcclusionSettings>;
  /** The view shows the ray-traced reference in the effect's place. */
  traced?: boolean;
}

const table = {
  final: { label: 'Final', display: 'final' },
  ao: { label: 'Occlusion', display: 'ao' },
  'ao-raw': { label: 'Occlusion, unblurred', display: 'ao', needs: { blur: 'none' } },
  bounce: { label: 'Bounce', display: 'bounce', needs: { bleed: true } },
  'bent-normal': { label: 'Bent normal', display: 'bent-normal', needs: { bentNormals: true } },
  thickness: { label: 'Assumed thickness', display: 'ao', needs: { showThickness: true } },
  direct: { label: 'Direct light', display: 'direct' },
  albedo: { label: 'Albedo', display: 'albedo' },
  normal: { label: 'Normal', display: 'normal' },
  depth: { label: 'Depth', display: 'depth' },
  reference: { label: 'Ray-traced occlusion', display: 'ao', traced: true },
  'reference-bounce': { label: 'Ray-traced bounce', display: 'bounce', traced: true },
  'reference-final': { label: 'Ray-traced final', display: 'final', traced: true },
  error: { label: 'Error heat map', display: 'error' },
} satisfies Record<string, View>;

export type ViewName = keyof typeof table;
export const views: Record<ViewName, View> = table;
export const viewNames = Object.keys(views) as ViewName[];

export const comparisons = {
  single: 'No comparison',
  none: 'Against no effect',
  pinned: 'Against pinned',
  reference: 'Against ray-traced',
  samples: '8 / 16 / 32 / 64',
};

export type Comparison = keyof typeof comparisons;
export const comparisonNames = Object.keys(comparisons) as Comparison[];

export const builtinNames = ['atrium', 'cornell'] as const;
export type BuiltinName = (typeof builtinNames)[number];
