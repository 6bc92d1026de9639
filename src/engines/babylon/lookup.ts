// What a shader needs to find a fragment's occlusion.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Viewport } from '../../occlusion/types.ts';
import { noShade, type ShadeUniforms } from '../shadeUniforms.ts';
import { currentViewport, jittersVertices } from './internals.ts';

/** One layer's occlusion in one frame. The textures have one size. */
export interface LayerOcclusion {
  depth: ThinTexture;
  visibility: ThinTexture;
  bounce?: ThinTexture;
  /** What the pre-pass was drawn with. */
  viewport: Viewport;
  projection: number[];
  uniforms: ShadeUniforms;
}

export interface Lookup {
  /** Scale and then offset, from the camera's pixels to the pre-pass's texels. */
  toTexel: [number, number, number, number];
  /** How many texels to search where the nearest shows another surface. */
  neighbours: number;
}

/** Call it once the camera's own target is bound: a post-process can change its size, viewport and projection. */
export function lookupFor(scene: Scene, { viewport: drawn, projection }: LayerOcclusion): Lookup {
  const engine = scene.getEngine() as WebGPUEngine;
  const { x, y, width, height } = currentViewport(engine);
  const [scaleX, scaleY] = [drawn.width / width, drawn.height / height];
  const isJittered =
    jittersVertices(scene) || projection.some((value, at) => value !== scene.getProjectionMatrix().m[at]);
  const isPixelForPixel = scaleX === 1 && scaleY === 1 && engine.currentSampleCount === 1 && !isJittered;
  return { toTexel: [scaleX, scaleY, drawn.x - x * scaleX, drawn.y - y * scaleY], neighbours: isPixelForPixel ? 0 : 4 };
}

export function bindOcclusion(
  shader: Effect,
  { depth, visibility, bounce = visibility, uniforms }: Omit<LayerOcclusion, 'viewport' | 'projection'>,
  { toTexel, neighbours }: Lookup,
): void {
  shader.setFloat4('ssaoToTexel', ...toTexel);
  shader.setInt('ssaoNeighbours', neighbours);
  for (const [name, [x, y, z, w]] of Object.entries(uniforms)) shader.setFloat4(name, x, y, z, w);
  shader.setTexture('ssaoDepth', depth);
  shader.setTexture('ssaoVisibilityTexture', visibility);
  shader.setTexture('ssaoBounceTexture', bounce);
}

const blanks = new WeakMap<AbstractEngine, ThinTexture>();

export function bindNoOcclusion(shader: Effect): void {
  const engine = shader.getEngine();
  if (!blanks.has(engine)) blanks.set(engine, new ThinTexture(engine.emptyTexture));
  const blank = blanks.get(engine)!;
  bindOcclusion(
    shader,
    { depth: blank, visibility: blank, uniforms: noShade },
    { toTexel: [0, 0, 0, 0], neighbours: 0 },
  );
}

const wrappers = new WeakMap<GPUTexture, ThinTexture>();

/** The wrapper is never disposed of: that would destroy a texture which belongs to the effect. */
export function wrap(engine: WebGPUEngine, texture: GPUTexture): ThinTexture {
  if (!wrappers.has(texture)) {
    const wrapped = engine.wrapWebGPUTexture(texture);
    // Wrapping alone makes no view to bind.
    engine.updateWrappedWebGPUTexture(wrapped, texture);
    wrappers.set(texture, new ThinTexture(wrapped));
  }
  return wrappers.get(texture)!;
}
