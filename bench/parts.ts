import { planFromFlags } from './fit/flags.ts';
import { countInstructions } from './parts/counts.ts';
import { timeOnLavapipe } from './parts/lavapipe.ts';
import { timeLoading } from './parts/loading/rounds.ts';
import type { Result } from './report/results.ts';
import type { InPage, Options } from './support/selection.ts';

export interface Part {
  /** Its export of the part's name runs in Chrome, and is given a device and the options. */
  page: string;
  defaults?: Partial<Options>;
  /** Whether `--rounds 0` leaves nothing of it. */
  isTimed?: boolean;
  /** For a part with work to do outside the browser. Undefined if it was skipped. */
  run?(options: Options, inPage: InPage): Promise<Result | undefined>;
}

const table = {
  errors: { page: 'bench/parts/errors.ts' },
  peers: { page: 'bench/parts/errors.ts' },
  samples: { page: 'bench/parts/errors.ts' },
  screen: { page: 'bench/parts/screen.ts' },
  crops: { page: 'bench/parts/crops.ts' },
  times: { page: 'bench/parts/costs.ts', isTimed: true },
  scaling: { page: 'bench/parts/costs.ts', isTimed: true },
  counts: { page: 'bench/parts/costs.ts', run: countInstructions },
  lavapipe: { page: 'bench/parts/costs.ts', isTimed: true, run: timeOnLavapipe },
  options: { page: 'bench/parts/options.ts', defaults: { rays: 128, stride: 9 } },
  traced: { page: 'bench/parts/traced.ts', defaults: { stride: 9 } },
  engines: { page: 'bench/engines/page.ts', defaults: { size: [480, 270], rays: 128 } },
  three: { page: 'bench/parts/three.ts', defaults: { rounds: 7 }, isTimed: true },
  reference: { page: 'bench/parts/reference.ts' },
  loading: { page: 'bench/parts/loading/measure.ts', isTimed: true, run: timeLoading },
  fit: { page: 'bench/fit/page.ts', run: (options, inPage) => inPage({ plan: planFromFlags(options) }) },
} satisfies Record<string, Part>;

export type PartName = keyof typeof table;
export const parts: Record<PartName, Part> = table;
