import { createOcclusion, type OcclusionSettings } from '../index.ts';
import { settingsTable } from '../internal.ts';
import { errorMessage } from '../profile/format.ts';
import { answersOf, largestGap, type Answer } from './answers.ts';
import { checkCases } from './cases.ts';
import { drawCase, type CasePicture } from './drawCase.ts';
import type { CheckResult, Verdict } from './report.ts';
import { checkTimestamps } from './timestamps.ts';

export interface CheckOptions {
  /** Run only the checks whose names hold this text. */
  only?: string;
  signal?: AbortSignal;
  onProgress?(fraction: number, name: string): void;
  onPicture?(name: string, picture: CasePicture): void;
}

interface Check {
  name: string;
  /** What it will compile. */
  settings?: Partial<OcclusionSettings>;
  run(): Promise<Verdict>;
}

/** Compiling takes most of the time, and the browser can do several shaders at once. */
const batchSize = 6;
/** The kernels round differently, by a step or two of an 8-bit output. */
const kernelTolerance = 0.012;

function verdictOn(answers: Answer[]): Verdict {
  const figure = (value: number): number => Number(value.toFixed(3));
  const wrong = answers.filter(({ value, range: [low, high] }) => !(value >= low && value <= high));
  const describe = ({ name, value, range }: Answer): string =>
    `${name} ${figure(value)}${wrong.length ? `, expected ${range.map(figure).join(' to ')}` : ''}`;
  return wrong.length
    ? { status: 'FAIL', detail: wrong.map(describe).join('; ') }
    : {
        status: 'ok',
        detail: answers
          .filter(({ isShown }) => isShown)
          .map(describe)
          .join(', '),
      };
}

async function compareKernels(device: GPUDevice, blur: OcclusionSettings['blur']): Promise<Verdict> {
  const draw = (blurKernel: OcclusionSettings['blurKernel']): Promise<CasePicture> =>
    drawCase(device, { name: '', settings: { blur, blurKernel, bleed: blur === 'bilateral' }, camera: 'perspective' });
  const value = largestGap(await draw('workgroup'), await draw('direct'));
  return verdictOn([{ name: 'largest difference', value, range: [0, kernelTolerance], isShown: true }]);
}

/** An exception or a WebGPU error fails this check alone. */
async function guarded(device: GPUDevice, run: () => Promise<Verdict>): Promise<Verdict> {
  const failure = (detail: string): Verdict => ({ status: 'FAIL', detail: detail.slice(0, 300) });
  const filters = ['validation', 'out-of-memory', 'internal'] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  const verdict = await run().catch((error: unknown) => failure(errorMessage(error)));
  const errors = await Promise.all(filters.map(() => device.popErrorScope().catch(() => null)));
  const error = errors.find(Boolean);
  return error ? failure(`WebGPU reported an error: ${error.message}`) : verdict;
}

/** The device keeps what it has compiled. A failure here comes again in the check itself. */
async function compileTogether(device: GPUDevice, batch: Check[]): Promise<void> {
  await Promise.allSettled(batch.map(async ({ settings }) => (await createOcclusion(device, settings)).destroy()));
}

/** Draws scenes whose answers follow from geometry, compares the two blur kernels, and tries the timestamps. */
export async function runChecks(device: GPUDevice, options: CheckOptions = {}): Promise<CheckResult[]> {
  const { only = '', signal, onProgress, onPicture } = options;
  const blurs = ('choices' in settingsTable.blur ? settingsTable.blur.choices : []) as OcclusionSettings['blur'][];
  const all: Check[] = [
    ...checkCases().map((checkCase) => ({
      name: checkCase.name,
      settings: checkCase.settings,
      async run(): Promise<Verdict> {
        const picture = await drawCase(device, checkCase);
        onPicture?.(checkCase.name, picture);
        return verdictOn(answersOf(picture));
      },
    })),
    ...blurs
      .filter((blur) => blur !== 'none')
      .map((blur) => ({ name: `both blur kernels, ${blur}`, run: () => compareKernels(device, blur) })),
    { name: 'timestamps', run: () => checkTimestamps(device) },
  ];
  const checks = all.filter(({ name }) => name.includes(only));
  if (!checks.length) throw new Error(`No check has "${only}" in its name.`);

  const results: CheckResult[] = [];
  for (const [index, { name, run }] of checks.entries()) {
    signal?.throwIfAborted();
    onProgress?.(index / checks.length, name);
    if (index && index % batchSize === 0) await compileTogether(device, checks.slice(index, index + batchSize));
    results.push({ name, ...(await guarded(device, run)) });
  }
  return results;
}
