// One description of a scene, which each engine's file turns into its own objects. Tests use these too.
import type { EngineSettings } from '../../src/engines/settings.ts';
import type { Camera, Vec3 } from '../../src/scene/types.ts';

/** Counter-clockwise triangles in a right-handed world. Colours are linear. */
export interface Surface {
  positions: Float32Array;
  normals: Float32Array;
  indices: Uint32Array;
  color: Vec3;
  /** With this, the material is blended. */
  opacity?: number;
  isTwoSided?: boolean;
}

export interface World {
  surfaces: Surface[];
  camera: Camera & { near: number; far: number };
  /** What an open white surface sends out under the engine's ambient light. */
  ambient: number;
  /** The same for an even environment map. */
  environment?: number;
  /** `direction` points to the sun; `strength` is what a white surface that faces it sends out. */
  sun?: { direction: Vec3; strength: number };
  /** Fog of this grey level hides everything. */
  fog?: number;
}

export interface Attached {
  configure(settings: Partial<EngineSettings>): Promise<void>;
  dispose(): void;
}

/** A world on show in one engine. */
export interface Show {
  /** Resolves when the engine has compiled what the next frame needs. */
  ready(): Promise<unknown>;
  attach(settings: Partial<EngineSettings>): Promise<Attached>;
  draw(): void;
  setEye(eye: Vec3): void;
  moveSurface(index: number, offset: Vec3): void;
  close(): void;
}

export interface EngineDriver<Shown extends Show = Show> {
  canvas: HTMLCanvasElement;
  device: GPUDevice;
  /** From a canvas value in 0..1 to linear light. */
  decode(value: number): number;
  /** The size is in CSS pixels. */
  resize(width: number, height: number, pixelRatio?: number): void;
  show(world: World): Shown;
  destroy(): void;
}

export const decodeSrgb = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

/** Draws a frame, and gives its pixels as linear RGBA from the top left. */
export function drawAndRead({ canvas, decode }: Pick<EngineDriver, 'canvas' | 'decode'>, show: Show): Float32Array {
  show.draw();
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(canvas, 0, 0);
  return Float32Array.from(context.getImageData(0, 0, canvas.width, canvas.height).data, (byte) => decode(byte / 255));
}
