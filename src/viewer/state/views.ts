import type { EffectSettings } from '../../profile/effectSettings.ts';
import type { DisplayView } from '../../renderer/types.ts';

export interface View {
  label: string;
  display: DisplayView;
  /** What the effect must be set to for this view, whatever the user chose. */
  needs?: Partial<EffectSettings>;
  /** The view shows the ray-traced reference in the effect's place. */
  isReference?: boolean;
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
  reference: { label: 'Reference occlusion', display: 'ao', isReference: true },
  'reference-bounce': { label: 'Reference bounce', display: 'bounce', isReference: true },
  'reference-final': { label: 'Reference final', display: 'final', isReference: true },
  error: { label: 'Error heat map', display: 'error' },
} satisfies Record<string, View>;

export type ViewName = keyof typeof table;
export const views: Record<ViewName, View> = table;
export const viewNames = Object.keys(views) as ViewName[];

export const modes = { off: 'Off', screen: 'Screen space', traced: 'Traced' };
export type Mode = keyof typeof modes;
export const modeNames = Object.keys(modes) as Mode[];
/** Beside those of the four sample counts. */
export const modeKeys = ['5', '6', '7'];

export const comparisons = {
  single: 'Nothing',
  none: 'With off',
  pinned: 'With pinned settings',
  reference: 'With the reference',
  samples: '8 / 16 / 32 / 64',
  screen: 'Traced with screen space',
};

export type Comparison = keyof typeof comparisons;
export const comparisonNames = Object.keys(comparisons) as Comparison[];

export const builtinNames = ['atrium', 'cornell'] as const;
export type BuiltinName = (typeof builtinNames)[number];
