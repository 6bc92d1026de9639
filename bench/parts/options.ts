// Each option with and without it, in the viewer's renderer.
import { mat4 } from 'wgpu-matrix';
import { readTexture } from '../../src/gpu/readBack.ts';
import { remembered } from '../../src/gpu/remembered.ts';
import { createOcclusion, type Occlusion } from '../../src/index.ts';
import { measureErrors, type LightImages, type Truth } from '../../src/reference/errorMeasures.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import { loadCase } from '../cases.ts';
import { destroyCase } from '../gBuffer.ts';
import { flickerBetween, type Shot } from '../measures/flicker.ts';
import { timeInterleaved, timingText } from '../measures/timing.ts';
import { asStored } from '../renderedCases.ts';
import type { Figures, Measured, Reading } from '../report/results.ts';
import { optionRows, type OptionRow, type Settings } from '../rows/optionRows.ts';
import { applyEffect, openStage, orbitFrames, orbitingCamera, type Stage } from '../stage.ts';
import { keepNamed, pickTimed, type Options } from '../support/selection.ts';
import { inBlocks } from '../truth.ts';
import { factsOf, listViews } from '../views.ts';

/** Frames for which `temporal` gathers, and after which light that is fed back has settled. */
const [temporalFrames, feedbackFrames] = [24, 6];

type Picture = LightImages & { flicker?: number };

function drawStill(device: GPUDevice, stage: Stage, effect: Occlusion): Promise<Picture> {
  const { temporal, ambientBounce, multiBounce } = effect.settings;
  const frames = temporal ? temporalFrames : ambientBounce || multiBounce ? feedbackFrames : 1;
  const frame = stage.draw(effect, { cut: true });
  let outputs = frame.outputs[0]!;
  for (let count = 1; count < frames; count++) outputs = applyEffect(device, effect, { ...frame, motion: undefined });
  return readOutputs(device, outputs, frame.margin);
}

/** The camera orbits its target and arrives at the view. Flicker is that of the last step. */
async function drawMoving(device: GPUDevice, stage: Stage, effect: Occlusion): Promise<Picture> {
  const steps = effect.settings.temporal ? orbitFrames : 1;
  const shots: (Shot & LightImages)[] = [];
  for (let left = steps; left >= 0; left--) {
    const frame = stage.draw(effect, { camera: orbitingCamera(stage.camera, left), cut: left === steps });
    await device.queue.onSubmittedWorkDone();
    if (left > 1) continue;
    const { width, height } = frame.depth;
    const sceneToClip = mat4.multiply(frame.projection, frame.view, new Float64Array(16));
    const [depth, images] = await Promise.all([
      readTexture(device, frame.depth),
      readOutputs(device, frame.outputs[0]!),
    ]);
    shots.push({ width, height, sceneToClip, depth, ...images });
  }
  return { ...shots[1], flicker: flickerBetween(shots[0], shots[1]) };
}

/** The reference bounces light once, so further bounces are judged by how much light they add. */
function score({ flicker, ...images }: Picture, truth: Truth, { option }: OptionRow): Figures {
  const { visibility, bounce } = measureErrors(images, truth);
  if (!option.multiBounce) return { visibility, bounce, flicker };
  const [ours, traced] = [images, truth].map(({ bounce: light }) =>
    light!.reduce((sum, value, at) => (at % 4 < 3 && truth.covered[at >> 2] ? sum + value : sum), 0),
  );
  return { visibility, 'Light ÷ one traced bounce': traced ? ours / traced : undefined };
}

async function measureRows(
  device: GPUDevice,
  stage: Stage,
  rows: OptionRow[],
  options: Options,
  stored?: Truth,
): Promise<Reading[]> {
  const [pictures, truths] = [new Map<string, Promise<Picture>>(), new Map<string, Promise<Truth>>()];
  const pictureWith = (settings: Settings, moves?: boolean): Promise<Picture> =>
    remembered(pictures, JSON.stringify([settings, moves]), async () => {
      const effect = await createOcclusion(device, { ...settings, radius: stage.radius });
      return (moves ? drawMoving : drawStill)(device, stage, effect).finally(() => effect.destroy());
    });
  const readings = [];
  for (const row of rows) {
    // Both sides are held to the light that the option sets out to gather.
    const { bleedRadius, ambientBounce } = row.option;
    const request = { rays: options.rays, bleedRadius, ambientBounce };
    const trace = (): Promise<Truth> => stage.truth(request, inBlocks(options.stride));
    const truth = stored ?? (await remembered(truths, JSON.stringify(request), trace));
    const before = score(await pictureWith(row.without, row.moves), truth, row);
    const figures = score(await pictureWith({ ...row.without, ...row.option }, row.moves), truth, row);
    readings.push({ row: row.name, before, figures });
  }
  return readings;
}

async function timeRows(device: GPUDevice, stage: Stage, rows: OptionRow[], rounds: number): Promise<Reading[]> {
  const pairs = rows.map(({ without, option }) =>
    [without, { ...without, ...option }].map((each) => JSON.stringify(each)),
  );
  const keys = [...new Set(pairs.flat())];
  const effects = await Promise.all(
    keys.map((key) => createOcclusion(device, { ...JSON.parse(key), radius: stage.radius })),
  );
  const finish = (): Promise<void> => device.queue.onSubmittedWorkDone();
  const runs = effects.map((effect) => ({ draw: () => stage.draw(effect), finish }));
  const times = await timeInterleaved(runs, rounds, { rewarm: true });
  for (const effect of effects) effect.destroy();
  return rows.map(({ name }, index) => {
    const [before, figures] = pairs[index].map((key) => times[keys.indexOf(key)]);
    return { row: name, before: { ms: before.ms }, figures };
  });
}

export async function options(device: GPUDevice, chosen: Options): Promise<Measured> {
  const { rays, stride, rounds, storedTruth } = chosen;
  const views = listViews(chosen);
  const timed = pickTimed(views, chosen);
  const readings = [];
  let { size } = chosen;
  for (const source of views) {
    if (storedTruth && !source.url) throw new Error('--stored-truth needs a folder of ray-traced cases.');
    const stored = storedTruth ? await loadCase(device, source.url!) : undefined;
    if (stored) size = [stored.description.width, stored.description.height];
    const rows = keepNamed(optionRows(size[1], !stored), chosen.only);
    const [stage, view] = [await openStage(device, stored ? asStored(source) : source, size), await factsOf(source)];
    const measured = await measureRows(device, stage, rows, chosen, stored?.truth);
    readings.push(...measured.map((reading) => ({ ...reading, view })));
    if (source === timed && rounds) readings.push(...(await timeRows(device, stage, rows, rounds)));
    stage.destroy();
    if (stored) destroyCase(stored);
  }
  const truth = storedTruth ? "the cases' truth" : `our reference at ${rays} rays on one block of pixels in ${stride}`;
  const timing = rounds ? ` ${timingText(`the whole frame of ${timed.name}`, size, rounds)}` : '';
  return { conditions: `Without → with each option, at ${size.join('x')}, against ${truth}.${timing}`, readings };
}
