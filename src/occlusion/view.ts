import type { Resources } from './bindGroups.ts';
import type { CheckedCamera } from './checkInputs.ts';
import { isSmallStep } from './easing.ts';
import { frameConstants } from './frameConstants.ts';
import type { Grid, Pair } from './grid.ts';
import type { Program } from './program.ts';
import { createRecorder } from './recorder.ts';
import { createTargets, signalsIn, signalsOut, type Signals, type Targets } from './targets.ts';
import type { OcclusionInputs, OcclusionOutputs, OcclusionSettings } from './types.ts';

/** What one `encode` call draws. */
export interface Shot {
  program: Program;
  /** Counts the changes of settings that history cannot outlast. */
  settingsJumps: number;
  inputs: OcclusionInputs;
  camera: CheckedCamera;
  grid: Grid;
}

/** The memory and history of one camera, at one size. */
export interface View {
  readonly bytes: number;
  /** `follows` is whether this view also drew the frame before. */
  encode(encoder: GPUCommandEncoder, shot: Shot, follows: boolean): OcclusionOutputs;
  destroy(): void;
}

/** `parity` is the half of the history that this frame writes. */
function frameResources(
  { constants, visible, hidden, shadedDepths, history, unmatched }: Targets,
  inputs: OcclusionInputs,
  parity: number,
): Resources {
  return {
    frame: constants.binding,
    unmatched,
    ...{ depths: visible.depths.whole, lights: visible.lights.whole, normals: visible.normals.whole },
    ...{ hiddenDepths: hidden.depths.whole, hiddenLights: hidden.lights.whole, hiddenNormals: hidden.normals.whole },
    ...{ shadedDepths: shadedDepths.read, shadedDepthsOut: shadedDepths.written },
    ...{ depthInput: inputs.depth, normalInput: inputs.normal, maskInput: inputs.mask },
    ...{ motionInput: inputs.motion, albedoInput: inputs.albedo, ambientInput: inputs.ambient },
    ...{ nextCells: history[parity], pastCells: history.at(parity - 1) },
  };
}

function signalResources(from: Signals, to: Signals): Resources {
  return { ...signalsIn(from), ...signalsOut(to), farLightOut: from.bounce, farBlockedOut: from.bent };
}

export function continues(last: Omit<Shot, 'inputs'>, { inputs, settingsJumps, camera }: Shot): boolean {
  const eases = (side: 'width' | 'height'): boolean => isSmallStep(last.camera.viewport[side], camera.viewport[side]);
  return !inputs.cut && last.settingsJumps === settingsJumps && eases('width') && eases('height');
}

export function createView(device: GPUDevice, size: Pair, stride: number, initialSettings: OcclusionSettings): View {
  const targets = createTargets(device, size, stride, initialSettings);
  const { record, plainInputs } = createRecorder(device, targets.memory, size);
  let frames = 0;
  let last: (Omit<Shot, 'inputs'> & { age: number }) | undefined;

  /** Returns their offset. */
  function writeConstants(shot: Shot, follows: boolean): number {
    const { program, settingsJumps, inputs, camera, grid } = shot;
    const history = follows && last && continues(last, shot) ? last : undefined;
    const previous = history && { settings: history.program.settings, camera: history.camera, grid: history.grid };
    const age = history ? history.age + 1 : 0;
    last = { program, settingsJumps, camera, grid, age };
    const { pyramidSize } = targets;
    frames++;
    const state = { settings: program.settings, inputs, camera, grid, previous, age, pyramidSize };
    return targets.constants.write(frameConstants(state));
  }

  return {
    get bytes() {
      return targets.memory.bytes;
    },
    destroy: targets.memory.destroy,
    encode(encoder, shot, follows) {
      const { program, inputs: given, grid } = shot;
      const { settings } = program;
      const passes = program.passes.get(stride)!;
      const offsets = { frame: writeConstants(shot, follows) };
      const inputs = plainInputs(encoder, given, program);
      const context = { targets, inputs, grid };
      const common = frameResources(targets, inputs, frames % 2);
      let writesLeft = passes.filter((pass) => pass.writesSignals).length;
      for (const pass of passes) {
        const signals = signalResources(targets.relay[writesLeft % 2], targets.relay[(writesLeft + 1) % 2]);
        if (pass.writesSignals) writesLeft--;
        const compiled = { kernel: pass.kernel, pipeline: pass.pipeline(inputs), offsets };
        const jobs = pass.dispatches(context).map(({ size: extent, resources }) => ({
          ...compiled,
          size: extent,
          resources: { ...common, ...signals, ...resources },
        }));
        pass.start?.(encoder, context);
        record(encoder, pass.name, jobs, given.timer);
        pass.finish?.(encoder, context);
      }

      const { surface, bounce, bent } = targets.output;
      return {
        visibility: surface,
        ...(settings.bleed && { bounce }),
        ...(settings.bentNormals && { bentNormal: bent }),
      };
    },
  };
}
