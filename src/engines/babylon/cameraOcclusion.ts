import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { Viewport } from '../../occlusion/types.ts';
import { EffectRunner, type TimingListener } from '../controls.ts';
import type { ShadedOcclusion } from '../shade.ts';
import { shadeUniforms } from '../shadeUniforms.ts';
import { imagesFor } from './images.ts';
import { gpuDevice, openEncoder } from './internals.ts';
import type { Layer } from './layers.ts';
import { wrap, type LayerOcclusion } from './lookup.ts';
import { createPrePass, type PrePass } from './prePass.ts';

/** The camera's viewport in texels, rounded as the engine rounds it; undefined if it is empty or leaves the target. */
function viewportOf({ viewport }: Camera, target: GPUTexture): Viewport | undefined {
  const [x, width] = [viewport.x, viewport.width].map((share) => Math.floor(share * target.width));
  const [y, height] = [viewport.y, viewport.height].map((share) => Math.floor(share * target.height));
  const fits = x >= 0 && y >= 0 && x + width <= target.width && y + height <= target.height;
  return fits && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Makes a camera's occlusion: a pre-pass and a run of the effect for each layer. */
export class CameraOcclusion {
  readonly prePasses: PrePass[] = [];
  /** What has been made since the last `plan`, with the rendering groups that each is for. */
  results: (LayerOcclusion & Pick<Layer, 'groups'>)[] = [];
  readonly #camera: Camera;
  readonly #engine: WebGPUEngine;
  readonly #device: GPUDevice;
  readonly #runner: EffectRunner<ShadedOcclusion>;
  readonly #onTiming: () => TimingListener | null;
  #layers: Layer[] = [];
  #lastEncoder?: GPUCommandEncoder;
  #isCut = false;

  constructor(camera: Camera, effect: ShadedOcclusion, onTiming: () => TimingListener | null) {
    this.#camera = camera;
    this.#engine = camera.getEngine() as WebGPUEngine;
    this.#device = gpuDevice(this.#engine);
    this.#runner = new EffectRunner(this.#device, effect);
    this.#onTiming = onTiming;
  }

  /** Has `layers` drawn for `viewer`. */
  plan(viewer: Camera, layers: Layer[]): void {
    this.#layers = layers;
    this.results = [];
    for (const [index, layer] of layers.entries()) {
      const old: PrePass | undefined = this.prePasses[index];
      // A mask or a stencil stays once it is there, or every mesh that leaves the view could cost new shaders.
      const hasMask = layer.needsMask || !!old?.names.includes('mask');
      // With a floating origin, the engine's last poses are not shifted, and its motion is lost in rounding.
      const names = imagesFor(this.#runner.occlusion.settings, hasMask, !viewer.getScene().floatingOriginMode);
      const hasStencil = !!old?.hasStencil || (layer.needsStencil && this.#engine.isStencilEnable);
      const isTraced = this.#runner.occlusion.settings.traced;
      if (String(names) !== String(old?.names) || hasStencil !== old?.hasStencil || isTraced !== old.isTraced) {
        this.prePasses[index] = createPrePass(this.#camera, { names, hasStencil, isTraced }, () => this.#encode(index));
        old?.dispose();
      }
      this.prePasses[index].schedule(viewer, layer.meshes);
    }
    for (const spare of this.prePasses.slice(layers.length)) spare.unschedule();
  }

  #encode(index: number): void {
    const [engine, scene, prePass] = [this.#engine, this.#camera.getScene(), this.prePasses[index]];
    const textures = prePass.inputs();
    const viewport = viewportOf(scene.activeCamera ?? this.#camera, textures.depth);
    if (!viewport || gpuDevice(engine) !== this.#device) return;
    const projection = [...scene.getProjectionMatrix().m];
    const inputs = { ...textures, projection, view: scene.getViewMatrix().m, viewport };
    const encoder = openEncoder(engine);
    // Only a frame's first layer and eye is timed.
    const { visibility, bounce } =
      encoder === this.#lastEncoder
        ? this.#runner.occlusion.encode(encoder, { ...inputs, cut: this.#isCut })
        : this.#runner.encode(encoder, inputs, { camera: this.#camera, onTiming: this.#onTiming() });
    this.#lastEncoder = encoder;
    this.results.push({
      groups: this.#layers[index].groups,
      depth: prePass.target.depthTexture,
      visibility: wrap(engine, visibility),
      bounce: bounce && wrap(engine, bounce),
      viewport,
      projection,
      uniforms: shadeUniforms(this.#runner.occlusion.settings, projection, viewport.height),
    });
  }

  cut(): void {
    this.#runner.cut();
    this.#isCut = true;
  }

  afterSubmit(): void {
    this.#runner.afterSubmit();
    this.#isCut = false;
  }

  dispose(): void {
    // Commands that use the effect's memory must be submitted before it is freed.
    if (this.#lastEncoder === openEncoder(this.#engine)) this.#engine.flushFramebuffer();
    for (const prePass of this.prePasses) prePass.dispose();
    this.#runner.destroy();
  }
}
