import type { Occlusion, OcclusionSettings } from '../occlusion/types.ts';
import type { TracedScene } from '../tracer/types.ts';

export type { TracedLight, TracedMap, TracedMesh, TracedScene } from '../tracer/types.ts';

/** The settings that the traced effect adds. */
export interface RaySettings {
  /** Where rays end: at `radius` (times `bleedRadius` with `bleed`), or nowhere. Default: `'radius'`. */
  reach: 'radius' | 'scene';
  /** The most rays that leave the picture's surfaces on a frame, whatever its size. Default: 262144. */
  rays: number;
}

export type TracedSettings = OcclusionSettings & RaySettings;

/** Its `encode` needs `view`. Where `.b` of `mask` is above 0.5, a surface is not in the scene, and casts through the screen. */
export interface TracedOcclusion extends Occlusion {
  readonly settings: Readonly<TracedSettings>;
  /** Whether further frames of a still view would add nothing. */
  readonly settled: boolean;
  configure(settings: Partial<TracedSettings>): Promise<void>;
  /**
   * May be called on every frame. Frames use the last scene, or the screen alone, until it resolves. A change that
   * takes under 10 ms is in force as soon as the call returns. It rejects with the name of a bad member, or with the size of
   * a scene that is past the device's limit, and keeps the last scene.
   */
  setScene(scene: TracedScene): Promise<void>;
}
