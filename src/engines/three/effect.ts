import type * as THREE from 'three/webgpu';
import type { Occlusion, OcclusionInputs, OcclusionSettings } from '../../index.ts';
import { EffectRunner, type TimingListener } from '../controls.ts';
import { gpuDevice } from './backend.ts';
import { Output } from './output.ts';

export type EffectTextures = Omit<OcclusionInputs, 'projection' | 'view' | 'cut' | 'timer'>;

/** The effect that `create` makes, told how `renderer` writes depth. */
export async function createThreeOcclusion<Made>(
  renderer: THREE.Renderer,
  settings: Partial<OcclusionSettings>,
  create: (device: GPUDevice, settings: Partial<OcclusionSettings>) => Promise<Made>,
): Promise<Made> {
  if (typeof settings !== 'object') throw new TypeError('Settings must be an object, such as presets.balanced.');
  await renderer.init();
  // three.js writes plain depth for an orthographic camera, and for one the library ignores the logarithm too.
  const depthEncoding = renderer.logarithmicDepthBuffer ? 'log-ratio' : 'projected';
  return create(gpuDevice(renderer), { depthEncoding, handedness: 'right', ...settings });
}

/** Runs the library's effect between three.js's passes, and shows its outputs as texture nodes. */
export class Effect<Held extends Occlusion = Occlusion> {
  readonly occlusion: Held;
  readonly outputs: Record<'visibility' | 'bounce' | 'bentNormal', Output>;
  readonly #runner: EffectRunner;
  #isDisposed = false;

  constructor(owner: THREE.Node, renderer: THREE.Renderer, occlusion: Held) {
    this.occlusion = occlusion;
    this.#runner = new EffectRunner(gpuDevice(renderer), occlusion);
    this.outputs = {
      visibility: new Output(owner, [255, 255, 255]),
      bounce: new Output(owner, [0, 0, 0]),
      bentNormal: new Output(owner, [128, 128, 255]),
    };
  }

  checkAlive(): void {
    if (!this.#isDisposed) return;
    throw new Error(
      'This occlusion effect was destroyed by dispose(). Take it out of the pipeline, or make a new one.',
    );
  }

  /** The next frame takes nothing from earlier ones. */
  cut(): void {
    this.#runner.cut();
  }

  /** `margin` is how many pixels to crop from each side of the outputs. */
  run(
    textures: EffectTextures,
    camera: THREE.Camera,
    { projection = camera.projectionMatrix, margin = 0, onTiming }: RunOptions,
  ): void {
    const { device } = this.#runner;
    const encoder = device.createCommandEncoder({ label: 'occlusion' });
    const inputs = { ...textures, projection: projection.elements, view: camera.matrixWorldInverse.elements };
    const results = this.#runner.encode(encoder, inputs, { camera, onTiming });
    for (const name of ['visibility', 'bounce', 'bentNormal'] as const) {
      const result = results[name];
      if (result && margin) this.outputs[name].showCropped(device, encoder, result, margin);
      else this.outputs[name].show(result);
    }
    device.queue.submit([encoder.finish()]);
    this.#runner.afterSubmit();
  }

  dispose(): void {
    this.#isDisposed = true;
    for (const output of Object.values(this.outputs)) output.dispose();
    this.#runner.destroy();
  }
}

interface RunOptions {
  projection?: THREE.Matrix4;
  margin?: number;
  onTiming: TimingListener | null;
}
