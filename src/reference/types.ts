import type { Light, Vec3 } from '../scene/types.ts';
import type { ErrorFigures, Truth } from './errorMeasures.ts';

export type { ErrorFigures };

/** The switches are on by default, which matches what the renderer draws. */
export interface ReferenceOptions {
  /** Off, a material has its mean colour. */
  textures?: boolean;
  /** Off, every triangle is opaque, masked and blended ones too. */
  transparency?: boolean;
  /** Off, a metal sends diffuse light too. */
  metals?: boolean;
  /** Off, the inside-out shells that draw cartoon outlines block rays too. */
  skipOutlines?: boolean;
  /** Stops the build, which then rejects. */
  signal?: AbortSignal;
}

/** The G-buffer whose pixels the rays leave from, and the light that bounces. A renderer's `FrameResult` fits. */
export interface ReferenceView {
  depth: GPUTexture;
  /** Signed view-space xyz. */
  normal: GPUTexture;
  /** Pixels on every side of the G-buffer that are not part of the picture. */
  margin: number;
  projection: ArrayLike<number>;
  view: ArrayLike<number>;
  /**
   * `direction` points towards the sun. A surface facing it sends albedo × irradiance / π. With `castersEnd`, nothing
   * casts a shadow from further along `direction` than that.
   */
  sun: { direction: Vec3; irradiance: Vec3; castersEnd?: number };
  /** Unshadowed, as the renderer draws them. */
  lights: Light[];
  /** The last level of `cube` is the cosine-weighted mean of the ambient light around each direction in the scene. */
  environment?: { cube: GPUTexture; strength: number };
  /** Whether surfaces also send on the light of `environment`, scaled by their own visibility. */
  ambientBounce?: boolean;
  /** The scale of diffuse colours that the frame was lit with. By default 1. */
  albedoGain?: number;
  /** Scene units. */
  radius: number;
  /** Rays end at this multiple of `radius`, for bounce and visibility alike. By default 1. */
  bleedRadius?: number;
  /** Rays a pixel at which the picture is finished. */
  rays: number;
}

/** A progressive ray tracer for one scene in one pose. */
export interface Reference {
  /** Starts again. Call it after submitting the frame; it copies what it needs from the G-buffer. */
  setView(view: ReferenceView): void;
  /** Traces and waits for one slice, sized from the last one's time to stay far below a GPU watchdog's limit. */
  step(): Promise<void>;
  /** 0 to 1 of the rays asked for. */
  readonly progress: number;
  /** The estimate so far, of the picture's size, with the meaning of the library's outputs. */
  readonly outputs: { visibility: GPUTexture; bounce: GPUTexture };
  /** The estimate so far as arrays, with which pixels are not sky. */
  readTruth(): Promise<Truth>;
  /** Compares the effect's outputs, which are `margin` pixels larger on every side, with the estimate so far. */
  measure(effect: { visibility: GPUTexture; bounce?: GPUTexture } | undefined, margin: number): Promise<ErrorFigures>;
  destroy(): void;
}
