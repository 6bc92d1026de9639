import { createOcclusion } from '../../index.ts';
import type { Occlusion, OcclusionInputs, OcclusionOutputs } from '../../index.ts';
import type { TracedOcclusion } from '../../traced/types.ts';
import { SceneFollower, type Collector } from './follower.ts';
import { checkEffectSettings, librarySettings, tracingSettingsOf } from './settings.ts';
import type { EffectSettings, TracingSettings } from './settings.ts';
import { framesToSettle, isSameShot, shotOf, type Shot } from './stillness.ts';

/** The traced effect learns of changed input pictures some frames late. */
const leastTracedFrames = 8;

async function create(device: GPUDevice, chosen: Partial<EffectSettings>): Promise<Occlusion | TracedOcclusion> {
  if (!chosen.traced) return createOcclusion(device, librarySettings(chosen));
  const { createTracedOcclusion } = await import('../../traced/index.ts');
  return createTracedOcclusion(device, librarySettings(chosen));
}

export async function createSceneEffect(device: GPUDevice, settings: Partial<EffectSettings>): Promise<SceneEffect> {
  const chosen = checkEffectSettings(settings);
  return new SceneEffect(device, chosen, await create(device, chosen));
}

/** The screen-space effect or the traced one, as the settings say, kept in step with an engine's scene. */
export class SceneEffect implements Occlusion {
  /** Called when the tracer refuses the scene. It must turn `traced` off, in the way that the engine needs. */
  onRefusal?: () => Promise<void>;
  readonly #device: GPUDevice;
  #chosen: Partial<EffectSettings>;
  #tracing: TracingSettings;
  #effect: Occlusion | TracedOcclusion;
  /** Effects that have been replaced, and whose commands may still await their submit. */
  readonly #retired: Occlusion[] = [];
  #newest?: Promise<void>;
  #merged?: { from: object; settings: EffectSettings };
  #follower?: SceneFollower;
  #sceneRequest?: Promise<void>;
  #shot?: Shot;
  #lastEncoder?: GPUCommandEncoder;
  #stillFrames = 0;
  /** Whether the last frame ran the effect, which one with nothing to shade does not. */
  #hasEncoded = false;
  #isRefused = false;
  #hasWarned = false;
  #isDestroyed = false;

  constructor(device: GPUDevice, chosen: Partial<EffectSettings>, effect: Occlusion | TracedOcclusion) {
    this.#device = device;
    this.#chosen = chosen;
    this.#tracing = tracingSettingsOf(chosen);
    this.#effect = effect;
  }

  get settings(): Readonly<EffectSettings> {
    const from = this.#effect.settings;
    if (this.#merged?.from !== from) this.#merged = { from, settings: Object.freeze({ ...this.#tracing, ...from }) };
    return this.#merged.settings;
  }

  get memoryBytes(): number {
    return this.#effect.memoryBytes;
  }

  get settled(): boolean {
    if (this.#isDestroyed) return true;
    if (this.#newest || this.#sceneRequest || !this.#stillFrames) return false;
    if (!this.#hasEncoded) return true;
    const effect = this.#effect;
    if ('setScene' in effect) return this.#stillFrames >= leastTracedFrames && effect.settled;
    return this.#stillFrames >= framesToSettle(effect.settings);
  }

  /** Says that the next frame will differ, for a cause that `follow` cannot see. */
  unsettle(): void {
    this.#stillFrames = 0;
  }

  /** Call it before each frame's pre-pass, when the scene's matrices are up to date. */
  follow<Geometry extends object, Material extends object>(collector: Collector<Geometry, Material>): void {
    const effect = this.#effect;
    const isTraced = 'setScene' in effect;
    if (!isTraced && framesToSettle(effect.settings) === 1) this.#follower = undefined;
    else this.#follower ??= new SceneFollower<object, object>(collector, isTraced);
    const { reach, bleed, ambientBounce } = this.settings;
    const change = this.#follower?.update(reach === 'scene' && bleed && ambientBounce);
    if (change) this.unsettle();
    if (change === 'scene' && isTraced && !this.#isRefused) this.#sendScene(effect);
    this.#stillFrames++;
    this.#hasEncoded = false;
  }

  /** The engine's objects that the rays' scene lacks on this frame. The pre-pass marks them in the mask's blue. */
  get outside(): ReadonlySet<object> {
    return this.#follower?.outside ?? nothing;
  }

  encode(encoder: GPUCommandEncoder, inputs: OcclusionInputs): OcclusionOutputs {
    const outputs = this.#effect.encode(encoder, inputs);
    this.#hasEncoded = true;
    // Later calls on one encoder are a frame's other layers and eyes.
    if (encoder === this.#lastEncoder) return outputs;
    this.#lastEncoder = encoder;
    for (const effect of this.#retired.splice(0)) effect.destroy();
    const shot = shotOf(inputs);
    if (inputs.cut || !this.#shot || !isSameShot(this.#shot, shot)) {
      this.#shot = shot;
      this.#stillFrames = Math.min(this.#stillFrames, 1);
    }
    return outputs;
  }

  async configure(changes: Partial<EffectSettings>): Promise<void> {
    // The effect has the words for this.
    if (this.#isDestroyed) return this.#effect.configure({});
    const chosen = (this.#chosen = { ...this.#chosen, ...checkEffectSettings(changes) });
    const request: Promise<void> = this.#apply(chosen).finally(() => {
      if (this.#newest === request) this.#newest = undefined;
    });
    return (this.#newest = request);
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#follower = undefined;
    for (const effect of [...this.#retired.splice(0), this.#effect]) effect.destroy();
  }

  async #apply(chosen: Partial<EffectSettings>): Promise<void> {
    const [before, tracing] = [this.settings, tracingSettingsOf(chosen)];
    const made = tracing.traced === this.#tracing.traced ? undefined : await this.#replacement(chosen);
    if (!made) await this.#effect.configure(librarySettings(chosen));
    if (chosen !== this.#chosen || this.#isDestroyed) {
      made?.destroy();
      // An overtaken call settles with the one that overtook it.
      return chosen === this.#chosen ? undefined : this.#newest;
    }
    if (made) {
      this.#retired.push(this.#effect);
      this.#effect = made;
      this.#follower = this.#sceneRequest = undefined;
    }
    this.#isRefused = false;
    if (JSON.stringify(tracing) !== JSON.stringify(this.#tracing)) this.#merged = undefined;
    this.#tracing = tracing;
    if (this.settings !== before) this.unsettle();
  }

  async #replacement(chosen: Partial<EffectSettings>): Promise<Occlusion | TracedOcclusion> {
    try {
      return await create(this.#device, chosen);
    } catch (error) {
      // The tracer's file can fail to load, and later calls must not fail for that.
      if (chosen === this.#chosen) this.#chosen = { ...chosen, traced: this.#tracing.traced };
      throw error;
    }
  }

  #sendScene(effect: TracedOcclusion): void {
    const request = effect
      .setScene(this.#follower!.scene())
      .catch((error: Error) => (effect === this.#effect ? this.#giveUp(error) : undefined))
      .finally(() => {
        if (this.#sceneRequest !== request) return;
        this.#sceneRequest = undefined;
        this.unsettle();
      });
    this.#sceneRequest = request;
  }

  async #giveUp({ message }: Error): Promise<void> {
    if (this.#isRefused || this.#isDestroyed) return;
    this.#isRefused = true;
    if (!this.#hasWarned)
      console.warn(`webgpu-ssao: the effect goes on in screen space, without \`traced\`. ${message}`);
    this.#hasWarned = true;
    await this.onRefusal?.();
  }
}

const nothing: ReadonlySet<object> = new Set();
