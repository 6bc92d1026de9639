import { createPassTimer } from '../index.ts';
import type { FrameTiming, Occlusion, OcclusionInputs, OcclusionOutputs } from '../index.ts';
import type { PassTimer } from '../index.ts';
import type { AdapterSettings } from './shade.ts';

export type TimingListener = (timing: FrameTiming) => void;

/** What the one call of every adapter returns, beside its engine's own members. */
export interface OcclusionControls<Settings> {
  /** The settings in force, defaults filled in. */
  readonly settings: Readonly<AdapterSettings>;
  /** Whether more frames like the last would add nothing. Draw until it is true, and then stop or take a screenshot. */
  readonly settled: boolean;
  /** Receives the GPU times of the effect's compute passes, a few frames late. Nothing is timed while it is null. */
  onTiming: TimingListener | null;
  /** While true, the scene's picture is replaced by visibility as a grey: linear 1 where open and on the sky. */
  showVisibility: boolean;
  /** Changes the given settings and keeps the others. Frames use the old ones until the promise resolves. */
  configure(settings: Partial<Settings>): Promise<void>;
  /** Call it when the camera jumps: the next frame takes nothing from earlier ones. */
  cut(): void;
  /** Frees the effect. It is safe at any time, also twice and after the engine has gone. */
  dispose(): void;
}

interface Frame {
  /** The engine's camera. A frame from another one than the last is a cut. */
  camera: object;
  onTiming: TimingListener | null;
}

/** Runs the library's effect frame by frame, and keeps what `cut` and `onTiming` need. */
export class EffectRunner<Effect extends Occlusion = Occlusion> {
  readonly occlusion: Effect;
  readonly device: GPUDevice;
  #timer?: PassTimer;
  #listener: TimingListener | null = null;
  #lastCamera?: object;

  constructor(device: GPUDevice, occlusion: Effect) {
    this.device = device;
    this.occlusion = occlusion;
  }

  cut(): void {
    this.#lastCamera = undefined;
  }

  encode(encoder: GPUCommandEncoder, inputs: OcclusionInputs, { camera, onTiming }: Frame): OcclusionOutputs {
    const timer = onTiming ? (this.#timer ??= createPassTimer(this.device)) : undefined;
    const outputs = this.occlusion.encode(encoder, { ...inputs, cut: camera !== this.#lastCamera, timer });
    timer?.resolve(encoder);
    this.#lastCamera = camera;
    this.#listener = onTiming;
    return outputs;
  }

  /** Call it once the last encoder has been submitted. It does nothing after a frame that was not timed. */
  afterSubmit(): void {
    const listener = this.#listener;
    this.#listener = null;
    if (listener) void this.#timer?.read().then((timing) => timing && listener(timing));
  }

  destroy(): void {
    this.#listener = null;
    this.#timer?.destroy();
    this.occlusion.destroy();
  }
}
