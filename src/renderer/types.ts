import type { Occlusion, OcclusionOutputs, PassTimer } from '../index.ts';
import type { Camera, Light, Pose, Scene, Vec3 } from '../scene/types.ts';
import type { TracedScene } from '../traced/types.ts';
import type { LightingSettings } from './lighting/lightingTable.ts';

/** `ao` shows a pane's visibility; `error` is a heat map of its distance from the frame's `reference`. */
export type DisplayView =
  'final' | 'albedo' | 'normal' | 'depth' | 'direct' | 'ao' | 'bounce' | 'bent-normal' | 'error';

/** Fractions of a picture, from the top left. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One way of showing the frame. All panes share the G-buffer and the direct light. */
export interface Pane {
  /** `reference` shows the frame's `reference` textures. The caller owns an `Occlusion`, and uses it in one pane only. */
  effect: Occlusion | 'none' | 'reference';
  view: DisplayView;
  /** The part of the picture to show, and where on the target; by default all of each. */
  source?: Region;
  destination?: Region;
  /** Whether the exposure makes up for the light that the effect takes away, as it should for whole-scene light. */
  adapts?: boolean;
  /** Put before the names of this pane's passes in the timer. */
  timerPrefix?: string;
}

export interface Frame {
  /** In the renderer's format, with `RENDER_ATTACHMENT` usage. The picture has its size. */
  target: GPUTexture;
  camera: Camera;
  pose: Pose;
  /** Drives the moving demo lights. */
  seconds: number;
  lighting: LightingSettings;
  /** Up to four. Their effects agree on `guardBand`. */
  panes: Pane[];
  /** Ray-traced visibility (`.r`) and bounce, of the target's size. */
  reference?: OcclusionOutputs;
  /** True when this frame does not follow from the last one. */
  cut?: boolean;
  timer?: Pick<PassTimer, 'pass'>;
}

/** What decides a frame's surfaces and lights. */
export type Moment = Pick<Frame, 'pose' | 'seconds' | 'lighting'>;

/** What a frame drew, for the ray-traced reference and for measuring. Valid until the next frame. */
export interface FrameResult {
  /** Reversed `depth32float`; 0 is sky. It is `margin` pixels larger than the target on every side, as all these are. */
  depth: GPUTexture;
  /** Signed view-space xyz, as given to the effect. */
  normal: GPUTexture;
  /** Diffuse direct light and emission leaving each surface, as given to the effect. */
  radiance: GPUTexture;
  secondLayer?: { depth: GPUTexture; normal: GPUTexture; radiance: GPUTexture };
  /** As given to the effects: `motion` only with `temporal`, `ambient` only with `ambientBounce`. */
  motion?: GPUTexture;
  ambient?: GPUTexture;
  albedo: GPUTexture;
  margin: number;
  /** Covers the margin too. */
  projection: Float32Array;
  view: Float32Array;
  /**
   * `direction` points towards the sun. A surface facing it sends albedo × irradiance / π. Nothing casts a shadow from
   * further along `direction` than `castersEnd`, so a sky dome does not.
   */
  sun: { direction: Vec3; irradiance: Vec3; castersEnd: number };
  /** The unshadowed lights, in the units of `sun.irradiance` at a distance of one scene unit. */
  lights: Light[];
  /** The ambient light, filtered for one roughness a level, and its scale. */
  environment: { cube: GPUTexture; strength: number };
  albedoGain: number;
  /** One for each pane; undefined without an effect. */
  outputs: (OcclusionOutputs | undefined)[];
}

/** An equirectangular picture of linear rgba light, top row first. */
export interface EnvironmentImage {
  width: number;
  height: number;
  texels: Float32Array;
}

export interface Renderer {
  /** Uploads the scene without freezing the page. The old scene is drawn until then, and stays if this fails. */
  setScene(scene: Scene, onProgress?: (fraction: number) => void): Promise<void>;
  /** Undefined selects the built-in sky. */
  setEnvironment(image: EnvironmentImage | undefined): void;
  /** The scene as it is drawn at that moment, for a traced effect's `setScene`. Its textures last as long as the scene. */
  tracedScene(moment: Moment): TracedScene;
  /** Only records commands. Submit them before encoding the next frame. */
  encodeFrame(encoder: GPUCommandEncoder, frame: Frame): FrameResult;
  destroy(): void;
}
