import { resolutionAt } from '../internal.ts';
import type { EffectSettings } from './effectSettings.ts';
import { applyPreset, describeSettings, differingNames, offeredNames } from './settingChanges.ts';
import { commonTimer } from './statistics.ts';
import { rowTimes, runSweep, timeFrames, type SweepOptions, type SweepTarget } from './sweep.ts';
import { noOcclusion } from './sweepPlan.ts';
import type { SweepContext, SweepResult, SweepRow } from './sweepResult.ts';

const sampleLadder = [4, 8, 12, 16, 24, 32, 48, 64, 96, 128];
/** The dearest that seems to fit may not, once it is measured properly. */
const finalistsPerFamily = 2;
const probeShare = 0.4;

export interface BudgetOptions extends Omit<SweepOptions, 'error'> {
  /** For the effect's passes together. */
  budgetMs: number;
  presets: Partial<EffectSettings>[];
}

/** The current settings and each preset, at the resolutions that suit the picture's size, without repeats. */
function candidateFamilies(
  { settings: base, size }: SweepContext,
  presets: Partial<EffectSettings>[],
): EffectSettings[] {
  const isSmall = resolutionAt({ resolution: 'auto' }, size) === 'full';
  const resolutions = isSmall ? (['half', 'full'] as const) : (['quarter', 'half', 'full'] as const);
  const all = [base, ...presets.map((preset) => applyPreset(base, preset))].flatMap((settings) =>
    resolutions.map((resolution) => ({ ...settings, resolution, samples: 1 })),
  );
  return all.filter((settings, index) => all.findIndex((other) => !differingNames(settings, other).length) === index);
}

export function bestWithinBudget(rows: readonly SweepRow[], budgetMs: number): SweepRow | undefined {
  const errorOf = (row: SweepRow): number => row.error?.visibility ?? Infinity;
  const fitting = rows.filter((row) => row.settings && row.effectMs <= budgetMs);
  return fitting.sort((a, b) => errorOf(a) - errorOf(b) || a.effectMs - b.effectMs)[0];
}

/** Climbs each family's sample counts until the budget is spent, then sweeps the finalists with their errors. */
export async function sweepForBudget(target: SweepTarget, options: BudgetOptions): Promise<SweepResult> {
  const { budgetMs, signal, onProgress } = options;
  const probeFrames = Math.ceil(options.frames / 5);
  await target.select(noOcclusion);
  const baseline = await timeFrames(target, probeFrames, signal);

  const families = candidateFamilies(target.context, options.presets);
  const finalists: EffectSettings[] = [];
  for (const [index, family] of families.entries()) {
    const fitting: EffectSettings[] = [];
    for (const samples of sampleLadder) {
      const settings = { ...family, samples };
      const label = describeSettings(settings, ['resolution']);
      onProgress?.((probeShare * index) / families.length, `Trying ${label}`);
      await target.select({ label, settings });
      const readings = await timeFrames(target, probeFrames, signal);
      if (rowTimes(readings, baseline, commonTimer([readings, baseline])).effectMs > budgetMs) break;
      fitting.push(settings);
    }
    // Where nothing fits, the cheapest shows by how much.
    finalists.push(
      ...(fitting.length ? fitting.slice(-finalistsPerFamily) : [{ ...family, samples: sampleLadder[0] }]),
    );
  }

  const rows = finalists.map((settings) => {
    const namesakes = finalists.filter((other) =>
      (['method', 'samples', 'resolution'] as const).every((name) => other[name] === settings[name]),
    );
    const telling = offeredNames.filter((name) => namesakes.some((other) => other[name] !== settings[name]));
    return { label: describeSettings(settings, ['resolution', ...telling]), settings };
  });
  const result = await runSweep(
    target,
    { rows: [noOcclusion, ...rows] },
    {
      ...options,
      error: true,
      onProgress: (fraction, stage) => onProgress?.(probeShare + (1 - probeShare) * fraction, stage),
    },
  );
  return { ...result, budgetMs };
}
