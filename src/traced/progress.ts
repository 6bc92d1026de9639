/** Decides from one frame to the next what history is worth, which rays to send, and when a view has settled. */
import type { CheckedCamera } from '../occlusion/checkInputs.ts';
import type { Matrix } from '../occlusion/matrix.ts';
import { continues, type Shot } from '../occlusion/view.ts';
import type { GpuScene } from '../tracer/gpuScene.ts';
import type { TracedProgram } from './program.ts';

export type TracedShot = Shot & { program: TracedProgram; scene: GpuScene | undefined };

/** Without its textures, which must not be kept alive. */
export type PastShot = Omit<TracedShot, 'inputs'>;

export interface Progress {
  shot: PastShot;
  /** That of the frame whose history this one reads. */
  previous?: PastShot;
  /** The camera when the view came to rest, which one that creeps will leave in time. */
  restingCamera: CheckedCamera;
  /** Frames with rays since then, before this one. */
  stillFrames: number;
  /** Counts the frames that were not still. */
  seed: number;
  /** The half of the history that this frame writes. */
  parity: number;
  mostFrames: number;
  /** Whether the view had settled already. The last frame is then drawn again, and only if the inputs have changed. */
  repeats: boolean;
  /** Whether the inputs should be just as they were: the view is still, and not even jittered. */
  isUnmoved: boolean;
}

/** A view has settled when each cell has this many rays from after it came to rest, and at least this many frames. */
const settledRays = 96;
const settledFrames = 32;
/** The most frames that history counts as. Reading it between cells blurs it, and a changed setting outdates it. */
const mostFramesWhile = { moving: 32, easing: 4 };
/** Temporal antialiasing shifts the projection by up to a pixel each way. */
const jitterPixels = 2;

function areNear(a: Matrix, b: Matrix, slack: (index: number) => number = () => 0): boolean {
  // Camera controls work a still view out anew on every frame, with rounding.
  return a.every((value, index) => Math.abs(value - b[index]) <= slack(index) + 1e-7 * Math.abs(value) + 1e-12);
}

function isSameCamera(a: CheckedCamera, b: CheckedCamera, pixels: number): boolean {
  const { width, height } = a.viewport;
  const shiftColumn = a.projection.perspective ? 8 : 12;
  const slack = (index: number): number => [(2 * pixels) / width, (2 * pixels) / height][index - shiftColumn] ?? 0;
  const isSameViewport = JSON.stringify(a.viewport) === JSON.stringify(b.viewport);
  return isSameViewport && areNear(a.view, b.view) && areNear(a.projection.matrix, b.projection.matrix, slack);
}

export function hasSettled({ stillFrames }: Progress, raysPerCell: number): boolean {
  return stillFrames + 1 >= Math.max(settledRays / raysPerCell, settledFrames);
}

export interface Circumstances {
  /** Whether the view also drew the frame before. */
  follows: boolean;
  /** Whether the GPU has found changed inputs under an unmoved camera. */
  inputsChanged: boolean;
  raysPerCell: number;
}

export function advance(
  last: Progress | undefined,
  given: TracedShot,
  { follows, inputsChanged, raysPerCell }: Circumstances,
): Progress {
  const { program, settingsJumps, camera, grid, scene } = given;
  const shot = { program, settingsJumps, camera, grid, scene };
  const goesOn = follows && last && continues(last.shot, given) && last.shot.scene?.origin === scene?.origin;
  const isSameProgram = last?.shot.program === program;
  const isUnchanged = goesOn && isSameProgram && last.shot.scene === scene && !inputsChanged;
  if (!isUnchanged || !isSameCamera(last.restingCamera, camera, jitterPixels)) {
    return {
      ...{ shot, previous: goesOn ? last.shot : undefined, restingCamera: camera, stillFrames: 0 },
      ...{ seed: (last?.seed ?? 0) + 1, parity: last?.parity ? 0 : 1, repeats: false, isUnmoved: false },
      mostFrames: isSameProgram ? mostFramesWhile.moving : mostFramesWhile.easing,
    };
  }
  const still = { ...last, shot, isUnmoved: isSameCamera(last.shot.camera, camera, 0) };
  if (hasSettled(last, raysPerCell)) return { ...still, repeats: true };
  const stillFrames = last.stillFrames + 1;
  // What came before fades out, and then every frame counts alike.
  const mostFrames = Math.max(stillFrames, mostFramesWhile.moving);
  return { ...still, previous: last.shot, stillFrames, parity: 1 - last.parity, mostFrames };
}
