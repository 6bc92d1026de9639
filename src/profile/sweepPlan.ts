import { effectTable, type EffectSettings } from './effectSettings.ts';
import { changeSettings, describeSettings } from './settingChanges.ts';

export const standardSampleCounts = [8, 16, 32, 64];

export const allMethods = (
  'choices' in effectTable.method ? effectTable.method.choices : []
) as EffectSettings['method'][];

const axisNames = ['method', 'resolution', 'blurKernel', 'bleed', 'samples'] as const;

/** The values to cross. An axis that is left out keeps the current value. */
export type SweepAxes = { [Name in (typeof axisNames)[number]]?: readonly EffectSettings[Name][] };

export interface Configuration {
  label: string;
  /** Absent for no occlusion. */
  settings?: EffectSettings;
}

export interface SweepPlan {
  /** The first has no occlusion. */
  rows: Configuration[];
  bleedTwin?: Configuration;
  /** Another method, to hold against more samples where error is measured. */
  methodTwin?: Configuration;
}

export const noOcclusion: Configuration = { label: 'no occlusion' };

export function planSweep(base: EffectSettings, axes: SweepAxes): SweepPlan {
  const values: SweepAxes = { ...axes, samples: axes.samples ?? standardSampleCounts };
  let changes: Partial<EffectSettings>[] = [{}];
  for (const name of axisNames) {
    const choices = [...new Set<unknown>(values[name] ?? [base[name]])];
    changes = changes.flatMap((change) => choices.map((choice) => ({ ...change, [name]: choice })));
  }
  const varied = axisNames.filter((name) => new Set<unknown>(values[name]).size > 1);
  const all = changes.map((change) => changeSettings(base, change));
  const rows = [noOcclusion, ...all.map((settings) => ({ label: describeSettings(settings, varied), settings }))];
  const twin = (name: 'bleed' | 'method', settings: EffectSettings): Configuration | undefined =>
    varied.includes(name) ? undefined : { label: describeSettings(settings, [...varied, name]), settings };
  const last = all[all.length - 1];
  // The most accurate method, unless that is the one swept, at a middling count.
  const method = last.method === 'horizon' ? 'alchemy' : 'horizon';
  const counts = [...new Set(all.map(({ samples }) => samples))].sort((a, b) => a - b);
  const samples = counts[Math.floor((counts.length - 1) / 2)];
  return {
    rows,
    bleedTwin: twin('bleed', { ...last, bleed: !last.bleed }),
    methodTwin: twin('method', changeSettings(all[0], { method, samples })),
  };
}
