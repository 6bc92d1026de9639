import type { PassTimer } from '../gpu/passTimer.ts';
import type { OcclusionSettings } from './settingsType.ts';

export type { OcclusionSettings };

/** A rectangle in texels, from the texture's first column and row. */
export interface Viewport {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One layer of a G-buffer. Its textures have one size, and `TEXTURE_BINDING` usage. */
export interface SurfaceLayer {
  /** In a depth format or `r32float`. It is projected depth, unless `depthEncoding` says otherwise. */
  depth: GPUTexture;
  /** By default view-space xyz, signed. Without it, normals come from depth. */
  normal?: GPUTexture;
  /** Linear light leaving each pixel's surface; needed for `bleed`. */
  radiance?: GPUTexture;
}

export interface OcclusionInputs extends SurfaceLayer {
  /** The 16 column-major numbers that made `depth`, with clip z in 0..1. */
  projection: ArrayLike<number>;
  /** World to view; needed for `temporal` and for world-space normals. */
  view?: ArrayLike<number>;
  /** The part of the textures that `projection` covers; by default all. */
  viewport?: Viewport;
  /** `.rg`: where the surface is now minus where it was last frame, camera motion included, in viewport widths and heights; y grows with the row. */
  motion?: GPUTexture;
  /** The surfaces next behind the visible ones; needed for the `secondLayer` setting. */
  secondLayer?: SurfaceLayer;
  /** Ambient light that would leave each surface if nothing occluded it; needed for `ambientBounce`. */
  ambient?: GPUTexture;
  /** Linear diffuse colour; needed for `multiBounce`. */
  albedo?: GPUTexture;
  /** Leaves things out. Where `.r` is above 0.5 a surface casts no occlusion and sends no light; where `.g` is, it receives none. */
  mask?: GPUTexture;
  /** True on the first frame after a cut: nothing is taken from earlier frames. */
  cut?: boolean;
  /** Receives a timestamp pair for each pass. */
  timer?: Pick<PassTimer, 'pass'>;
}

/** Filterable textures of the size of `depth`. They belong to the effect; docs/api.md says how long they last. */
export interface OcclusionOutputs {
  /** `.r` is 1 where open and on sky, 0 where enclosed. */
  visibility: GPUTexture;
  /** With `bleed`. `.rgb` is the cosine-weighted mean radiance arriving from surfaces within `bleedRadius` radii. */
  bounce?: GPUTexture;
  /** With `bentNormals`. `.rgb * 2 - 1` is the mean open direction, in view space. */
  bentNormal?: GPUTexture;
}

export interface Occlusion {
  /** The settings that the next `encode` uses, defaults filled in. */
  readonly settings: Readonly<OcclusionSettings>;
  /** Bytes of GPU memory held now, outputs included. */
  readonly memoryBytes: number;
  /** Records the effect's compute passes. */
  encode(encoder: GPUCommandEncoder, inputs: OcclusionInputs): OcclusionOutputs;
  /** Changes the given settings and keeps the others. Frames use the old ones until the promise resolves. */
  configure(settings: Partial<OcclusionSettings>): Promise<void>;
  destroy(): void;
}
