import { remembered } from '../gpu/remembered.ts';
import type { Resources } from '../occlusion/bindGroups.ts';
import type { ViewOf } from '../occlusion/effect.ts';
import type { Pair } from '../occlusion/grid.ts';
import type { Program } from '../occlusion/program.ts';
import { createRecorder } from '../occlusion/recorder.ts';
import type { OcclusionOutputs } from '../occlusion/types.ts';
import { createView, type View } from '../occlusion/view.ts';
import type { Tracer } from '../tracer/tracer.ts';
import { createGate } from './gate.ts';
import { densityOf, shownCells } from './grid.ts';
import * as passes from './passes.ts';
import type { TracedProgram } from './program.ts';
import { advance, hasSettled, type Progress, type TracedShot } from './progress.ts';
import { pixelConstants, rayConstants } from './rayConstants.ts';
import { createRayTargets } from './targets.ts';
import type { TracedSettings } from './types.ts';

/** The memory and history of one camera, at one size. */
export interface TracedView extends ViewOf<TracedProgram> {
  /** Whether another frame from the same camera, with this program and the tracer's scene, would add nothing. */
  isSettled(program: TracedProgram): boolean;
}

export function createTracedView(
  device: GPUDevice,
  tracer: Tracer,
  size: Pair,
  stride: number,
  initial: TracedSettings,
): TracedView {
  const density = densityOf(size, initial.rays);
  const targets = createRayTargets(device, size, density, initial);
  const gate = createGate(device, targets.memory, density.cells, () => (inputsChanged = true));
  /** Of the screen-space effect, by which surfaces cast and whether there is bounce light. */
  const screens = new Map<string, View>();
  const { record, plainInputs } = createRecorder(device, targets.memory, size);
  const constantResources: Resources = {
    ...gate.resources,
    ...{ frame: targets.frame.binding, rays: targets.rays.binding, stride: targets.stride.binding },
    ...{ sky: targets.sky, samplesIn: targets.samples },
  };
  let last: { progress: Progress; frame: passes.RayFrame; drawn: Set<string> } | undefined;
  let inputsChanged = false;

  function encode(encoder: GPUCommandEncoder, shot: TracedShot, follows: boolean): OcclusionOutputs {
    const { program, camera, scene } = shot;
    const { settings } = program;
    const progress = advance(last?.progress, shot, { follows, inputsChanged, raysPerCell: density.raysPerCell });
    const { previous, parity, repeats } = progress;
    inputsChanged = false;
    const inputs = plainInputs(encoder, shot.inputs, program);
    const sky = scene?.snapshot.sky;
    if (sky) device.queue.writeBuffer(targets.sky.buffer, 0, Float32Array.from(sky));
    const estimatesSky = !sky && !!program.rayShaders.sky && !repeats;
    const hasChanges = !!previous && !repeats && (previous.scene !== scene || estimatesSky);
    const offsets = {
      frame: targets.frame.write(pixelConstants(progress, inputs)),
      rays: targets.rays.write(rayConstants(progress, density, hasChanges)),
      gate: gate.begin(encoder),
    };
    const frame = { cells: shownCells(camera.viewport, settings.guardBand, density.spacing), offsets, parity };
    const shared: Resources = {
      ...{ ...constantResources, ...scene?.bindings, surfaces: targets.history[parity].surfaces },
      ...{ depthInput: inputs.depth, normalInput: inputs.normal, maskInput: inputs.mask },
      ...{ radianceInput: inputs.radiance, motionInput: inputs.motion, ambientInput: inputs.ambient },
    };
    function run(on: GPUCommandEncoder, { name, dispatches }: passes.RayPass): void {
      const jobs = dispatches.map((dispatch) => {
        const { kernel, pipeline } = program.rayShaders[dispatch.shader]!;
        const resources = { ...shared, ...dispatch.resources };
        return {
          ...dispatch,
          kernel,
          pipeline: pipeline(inputs),
          resources,
          offsets: { ...offsets, ...dispatch.offsets },
        };
      });
      record(on, name, jobs, inputs.timer);
    }
    run(encoder, passes.watchPass(frame));
    const drawn = new Set<string>();
    const estimate = (own: Program, casters: 'traced' | 'untraced'): OcclusionOutputs => {
      const key = `${casters} ${own.settings.bleed}`;
      const view = remembered(screens, key, () => createView(device, size, stride, own.settings));
      drawn.add(key);
      const on = gate.onlyIf(encoder, { change: repeats, untraced: casters === 'untraced' });
      const marked = { ...inputs, casters };
      return view.encode(on, { ...shot, program: own, inputs: marked }, follows && !!last?.drawn.has(key));
    };
    const guide = estimate(scene ? program.guide : program, 'traced');
    const others = inputs.mask && estimate(program, 'untraced');
    Object.assign(shared, { screenVisibility: guide.visibility, screenBounce: guide.bounce });
    Object.assign(shared, { untracedVisibility: others?.visibility, untracedBounce: others?.bounce });
    const gated = gate.onlyIf(encoder, { change: repeats, untraced: false });
    if (scene) {
      run(gated, passes.originsPass(targets, frame, estimatesSky));
      if (hasChanges) run(gated, passes.changesPass(targets, last!.frame));
      for (const pass of [passes.raysPass, passes.accumulatePass, passes.filterPass]) run(gated, pass(targets, frame));
    }
    run(gated, passes.resolvePass(targets, frame, density.spacing));
    gate.end(progress.isUnmoved);
    last = { progress, frame, drawn };
    const { visibility, bounce } = targets.output;
    return settings.showThickness ? guide : { ...guide, visibility, ...(settings.bleed && { bounce }) };
  }

  return {
    get bytes() {
      return [...screens.values()].reduce((sum, { bytes }) => sum + bytes, targets.memory.bytes);
    },
    isSettled(program) {
      if (!last || inputsChanged) return false;
      const { shot } = last.progress;
      return shot.program === program && shot.scene === tracer.scene && hasSettled(last.progress, density.raysPerCell);
    },
    encode(encoder, shot, follows) {
      if (!shot.inputs.view)
        throw new Error('The traced effect needs `view`. Pass the world-to-view matrix to encode.');
      return encode(encoder, { ...shot, scene: tracer.scene }, follows);
    },
    destroy() {
      for (const part of [targets.memory, ...screens.values()]) part.destroy();
    },
  };
}
