// The traced effect at both reaches, beside `balanced` and three.js's VXGI, in the viewer's renderer.
import { createOcclusion, presets, type Occlusion } from '../../src/index.ts';
import { measureErrors, type LightImages } from '../../src/reference/errorMeasures.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import type { FrameResult } from '../../src/renderer/types.ts';
import { plainMaterial } from '../../src/scene/builtin/assemble.ts';
import type { Vec3 } from '../../src/scene/types.ts';
import { createTracedOcclusion, type TracedSettings } from '../../src/traced/index.ts';
import { timeInterleaved, timingText, type Timed } from '../measures/timing.ts';
import type { Measured, Reading } from '../report/results.ts';
import { startVxgi, vxgiRows } from '../rows/peers/vxgi.ts';
import { applyEffect, openStage, orbitFrames, orbitingCamera, type Stage } from '../stage.ts';
import { keepNamed, pickTimed, type Options } from '../support/selection.ts';
import { inBlocks } from '../truth.ts';
import { factsOf, listViews, type View } from '../views.ts';

type Reach = TracedSettings['reach'];
type State = 'first frame' | 'moving' | 'at rest';

interface Run extends Timed {
  /** Once, before any `draw`. */
  read(): Promise<LightImages>;
  destroy(): void;
}

interface Row {
  name: string;
  reach: Reach;
  start(device: GPUDevice, stage: Stage, options: Options): Promise<Run>;
}

const settings = { ...presets.balanced, bleed: true };
/** In radii: beyond any scene. */
const endless = 1e6;
const mostFramesToSettle = 1000;

/** Voxels would hold no texture or cut-out of ours, so every row sees plain, opaque colours. */
function untextured(view: View): View {
  async function load(): ReturnType<View['load']> {
    const { scene, ...staging } = await view.load();
    const materials = scene.materials.map(({ baseColor, emissive, emissiveTexture }) =>
      plainMaterial(baseColor.slice(0, 3) as Vec3, 1, { doubleSided: true, ...(!emissiveTexture && { emissive }) }),
    );
    return { ...staging, scene: { ...scene, images: [], materials } };
  }
  return { ...view, load };
}

/** The camera arrives at the view: by a cut, or along its orbit. */
async function arrive(device: GPUDevice, stage: Stage, effect: Occlusion, state: State): Promise<FrameResult> {
  const steps = state === 'first frame' ? 0 : orbitFrames;
  for (let left = steps; left > 0; left--) {
    stage.draw(effect, { camera: orbitingCamera(stage.camera, left), cut: left === steps });
    await device.queue.onSubmittedWorkDone();
  }
  return stage.draw(effect, { cut: !steps });
}

function runOf(device: GPUDevice, stage: Stage, effect: Occlusion & { settled?: boolean }, state: State): Run {
  let frame: FrameResult;
  let draws = 0;
  return {
    async read() {
      frame = await arrive(device, stage, effect, state);
      let [outputs] = frame.outputs;
      for (let count = 0; state === 'at rest' && !effect.settled; count++) {
        if (count === mostFramesToSettle) throw new Error(`The picture did not settle in ${count} frames.`);
        outputs = applyEffect(device, effect, { ...frame, motion: undefined });
        await device.queue.onSubmittedWorkDone();
      }
      return readOutputs(device, outputs!);
    },
    draw() {
      // A camera that trembles by a thousandth of the radius never settles, and needs no new G-buffer.
      const tremble = state === 'moving' ? (draws++ % 2) * 1e-3 * stage.radius : 0;
      const view = frame.view.map((value, index) => (index === 12 ? value + tremble : value));
      applyEffect(device, effect, { ...frame, view, motion: undefined, cut: state === 'first frame' });
    },
    finish: () => device.queue.onSubmittedWorkDone(),
    destroy: () => effect.destroy(),
  };
}

function rowsFor(reach: Reach): Row[] {
  const bleedRadius = reach === 'scene' ? 4 : 1;
  const screenSpace: Row['start'] = async (device, stage) =>
    runOf(
      device,
      stage,
      await createOcclusion(device, { ...settings, radius: stage.radius, bleedRadius }),
      'first frame',
    );
  const tracedIn =
    (state: State): Row['start'] =>
    async (device, stage) => {
      const effect = await createTracedOcclusion(device, { ...settings, radius: stage.radius, reach });
      await effect.setScene(stage.tracedScene());
      return runOf(device, stage, effect, state);
    };
  const starts: [string, Row['start']][] = [
    ['balanced', screenSpace],
    ...(['first frame', 'moving', 'at rest'] as const).map((state): [string, Row['start']] => [
      `traced, ${state}`,
      tracedIn(state),
    ]),
  ];
  for (const [name, chosen] of reach === 'scene' ? Object.entries(vxgiRows) : []) {
    starts.push([
      name,
      (device, stage, { size }) => startVxgi(device, stage.tracedScene(), stage.camera, size, chosen),
    ]);
  }
  return starts.map(([name, start]) => ({ name: `${reach}: ${name}`, reach, start }));
}

export async function traced(device: GPUDevice, options: Options): Promise<Measured> {
  const { size, rays, stride, rounds } = options;
  const rows = keepNamed([...rowsFor('radius'), ...rowsFor('scene')], options.only);
  const views = listViews(options);
  const timed = pickTimed(views, options);
  const readings: Reading[] = [];
  for (const source of views) {
    const [stage, view] = [await openStage(device, untextured(source), size), await factsOf(source)];
    const isTimed = source === timed && rounds > 0;
    const runs = [];
    for (const { name, reach, start } of rows) {
      console.log(name);
      const truth = await stage.truth(
        { rays, radius: stage.radius * (reach === 'scene' ? endless : 1) },
        inBlocks(stride),
      );
      const run = await start(device, stage, options);
      readings.push({ row: name, view, figures: { ...measureErrors(await run.read(), truth) } });
      if (isTimed) runs.push(run);
      else run.destroy();
    }
    const times = isTimed ? await timeInterleaved(runs, rounds) : [];
    readings.push(...times.map((figures, index) => ({ row: rows[index].name, figures })));
    for (const owner of [...runs, stage]) owner.destroy();
  }
  const truth = `our reference at ${rays} rays on one block of pixels in ${stride}`;
  const timing = rounds ? ` ${timingText(`${timed.name}, of the effect alone,`, size, rounds)}` : '';
  return { conditions: `With bounce and no textures, at ${size.join('x')}, against ${truth}.${timing}`, readings };
}
