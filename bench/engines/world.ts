// One description of a scene, which each engine's file turns into its own objects. Tests use these too.
import type { OcclusionControls } from '../../src/engines/controls.ts';
import type { Mark } from '../../src/engines/marks.ts';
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
  /** A metal of roughness 0.7 has highlights and no diffuse light. Glass is glTF's transmission. A catcher shows only black shadows. */
  kind?: 'metal' | 'glass' | 'shadowCatcher';
  /** What a white surface sends out under its even light map, beside the world's other light. At most 1. */
  lightMap?: number;
  /** The value of its even map of baked occlusion. */
  occlusionMap?: number;
  /** The alpha of its even texture, which only alpha to coverage reads. */
  coverage?: number;
  /** Both the constant and the slope's factor. Negative is nearer. */
  depthBias?: number;
  /** It is then drawn last. */
  writesDepth?: false;
  /** `shape` is unseen, is drawn first and marks its pixels. `inside` is drawn only on marked pixels. */
  stencil?: 'shape' | 'inside';
  /** Drawn over the world with cleared depth, like a weapon in the hand. */
  isOverlay?: boolean;
}

export interface World {
  surfaces: Surface[];
  camera: Camera & { near: number; far: number };
  /** What an open white surface sends out under the engine's ambient light. */
  ambient: number;
  /** The same for an even environment map. */
  environment?: number;
  /** The same for an even light probe, which stands for light from the scene as well as the sky. */
  probe?: number;
  /** `direction` points to the sun; `strength` is what a white surface that faces it sends out. */
  sun?: { direction: Vec3; strength: number };
  /** Fog of this grey level hides everything. */
  fog?: number;
  /** The background has alpha 0. */
  isTransparent?: boolean;
  /** The camera's share of the canvas, from the bottom left. A post-process that changes nothing comes with it. */
  viewport?: [x: number, y: number, width: number, height: number];
  /** The engine's own temporal anti-aliasing, which jitters the camera. */
  hasTaa?: boolean;
}

export type Attached = Pick<OcclusionControls<EngineSettings>, 'configure' | 'dispose'>;

/** A world on show in one engine. */
export interface Show {
  /** Resolves when the engine has compiled what the next frame needs. */
  ready(): Promise<unknown>;
  attach(settings: Partial<EngineSettings>): Promise<Attached>;
  draw(): void;
  setEye(eye: Vec3): void;
  moveSurface(index: number, offset: Vec3): void;
  /** Sets marks on the surface's own node, or on a parent that holds only it, in place of those that it had. */
  mark(index: number, marks: Partial<Record<Mark, boolean>>, holder: 'self' | 'parent'): void;
  /** Draws into a texture in place of the canvas, as for a screenshot. Gives sRGB bytes, RGBA from the top left. */
  capture(width: number, height: number): Promise<ArrayLike<number>>;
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

export const toLinear = (bytes: ArrayLike<number>, decode: EngineDriver['decode']): Float32Array =>
  Float32Array.from(bytes, (byte, index) => (index % 4 === 3 ? byte / 255 : decode(byte / 255)));

/** Draws a frame, and gives its pixels as linear RGBA from the top left. */
export function drawAndRead({ canvas, decode }: Pick<EngineDriver, 'canvas' | 'decode'>, show: Show): Float32Array {
  show.draw();
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(canvas, 0, 0);
  return toLinear(context.getImageData(0, 0, canvas.width, canvas.height).data, decode);
}
