import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ImageName } from './images.ts';

/** What a render pass is to a camera with occlusion. */
export type Pass = { role: 'prePass'; names: ImageName[] } | { role: 'camera'; hasBounce: boolean };

/** One camera's occlusion, as materials see it. */
export interface OcclusionSource {
  /** Nothing for mirrors, probes and other cameras. */
  passOf(renderPassId: number): Pass | undefined;
  /** Whether the rays' scene lacks this mesh. */
  isOutside(mesh: object): boolean;
  /** Gives a shader this frame's occlusion of a rendering group, and tells whether there is any. */
  bind(shader: Effect, group: number): boolean;
}

const sourcesByScene = new WeakMap<Scene, Set<OcclusionSource>>();

export function sourcesOf(scene: Scene): Set<OcclusionSource> {
  if (!sourcesByScene.has(scene)) sourcesByScene.set(scene, new Set());
  return sourcesByScene.get(scene)!;
}

/** The source that the engine's current render pass belongs to. */
export function currentSource(scene: Scene): { source: OcclusionSource; pass: Pass } | undefined {
  const { currentRenderPassId } = scene.getEngine();
  for (const source of sourcesOf(scene)) {
    const pass = source.passOf(currentRenderPassId);
    if (pass) return { source, pass };
  }
  return undefined;
}
