import { presets, type OcclusionSettings } from '../../src/index.ts';

export type Settings = Partial<OcclusionSettings>;

/** An option, and the settings to which it is added. */
export interface OptionRow {
  name: string;
  without: Settings;
  option: Settings;
  /** Whether the camera orbits on its way to the view. */
  moves?: boolean;
}

/** The guard band is this share of the picture's height on every side. */
const bandShare = 0.15;
const bounceOptions: Settings[] = [{ bleedRadius: 3 }, { ambientBounce: true }, { multiBounce: true }];

/** Every option that claims to come closer to the truth, and `bentNormals` for its cost. Without `bleed`, those about visibility. */
export function optionRows(height: number, bleed: boolean): OptionRow[] {
  const bases = {
    defaults: { blurKernel: 'auto' },
    balanced: { ...presets.balanced, bleed },
    'balanced 8': { ...presets.balanced, samples: 8 },
    quality: presets.quality,
  } satisfies Record<string, Settings>;
  const guardBand = 4 * Math.round((bandShare * height) / 4);
  const row = (base: keyof typeof bases, option: Settings, off?: Settings): OptionRow => ({
    name: [base, ...Object.keys(option)].join(', '),
    without: { ...bases[base], ...off },
    option,
  });
  return [
    ...(['defaults', 'balanced', 'quality'] as const).map((base) => row(base, { secondLayer: true })),
    ...(['balanced', 'quality'] as const).map((base) => ({
      ...row(base, { secondLayer: true }, { guardBand }),
      name: `${base} in a guard band, secondLayer`,
    })),
    row('balanced', { guardBand }),
    row('quality', { guardBand }),
    row('quality', { secondLayer: true, guardBand }),
    row('defaults', { inferThickness: true }, { inferThickness: false }),
    row('balanced', { inferThickness: true }, { inferThickness: false }),
    row('balanced 8', { temporal: true }),
    row('balanced', { temporal: true }),
    { ...row('balanced', { temporal: true }), name: 'balanced, temporal in motion', moves: true },
    ...(bleed ? bounceOptions : []).map((option) => row('balanced', option)),
    row('balanced', { bentNormals: true }),
  ];
}
