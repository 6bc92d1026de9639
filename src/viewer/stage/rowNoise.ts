import { createOcclusion, type Occlusion, type OcclusionOutputs } from '../../index.ts';
import { screenSettings, type EffectSettings } from '../../profile/effectSettings.ts';
import { settlingFrames } from '../../profile/settingChanges.ts';
import type { SweepRow } from '../../profile/sweepResult.ts';
import type { Truth } from '../../reference/errorMeasures.ts';
import { settleEffect, type NoiseFigures, type NoiseMeter } from '../../reference/noise.ts';
import type { FrameResult } from '../../renderer/types.ts';

interface MeasuredNoise {
  figures: Pick<SweepRow, 'noise' | 'noiseBeforeBlur'>;
  /** The noise after the blur, with bounce divided by this RMS and not by its own. */
  relativeTo(rms: number): NoiseFigures;
}

export interface RowNoise {
  /** `frame` has settled, and has an effect with these settings in its first pane. */
  measure(settings: EffectSettings, frame: FrameResult): Promise<MeasuredNoise | undefined>;
  destroy(): void;
}

/** Measures a sweep's rows before and after the blur. */
export function createRowNoise(device: GPUDevice, meter: NoiseMeter, signal: AbortSignal): RowNoise {
  let unblurred: Occlusion | undefined;
  return {
    async measure(chosen, frame) {
      // Each other pattern would need a hierarchy, and all the frames that rays take to settle.
      if (chosen.traced) return undefined;
      const [settings, frames] = [screenSettings(chosen), settlingFrames(chosen)];
      // A picture that needs frames to settle costs that many runs for each pattern.
      const job = { inputs: frame, frames, patterns: Math.ceil(4 / frames), isStale: () => signal.aborted };
      const after = await meter.measure({ ...job, settings, outputs: frame.outputs[0] as OcclusionOutputs });

      const raw = { ...settings, blur: 'none' } as const;
      await (unblurred ??= await createOcclusion(device, raw)).configure(raw);
      const before = await meter.measure({
        ...job,
        settings: raw,
        outputs: settleEffect(device, unblurred, frame, frames),
      });
      if (!after || !before) return undefined;
      const { visibility, bounce = 0 } = after.noise;
      return {
        figures: { noise: after.noise, noiseBeforeBlur: before.noise },
        relativeTo: (rms) => ({ visibility, bounce: rms && (bounce * after.bounceRms) / rms }),
      };
    },
    destroy: () => unblurred?.destroy(),
  };
}

/** Over rgb and the pixels that are not sky: what bounce error is divided by. */
export function bounceRms({ bounce, covered }: Truth): number {
  let [squares, count] = [0, 0];
  bounce?.forEach((value, index) => {
    if (index % 4 === 3 || !covered[index >> 2]) return;
    squares += value ** 2;
    count++;
  });
  return Math.sqrt(squares / Math.max(count, 1));
}
