/** A scene as rays see it. Colours are linear rgb, and the scene's space is the one that `view` starts from. */

export type TracedWrap = 'repeat' | 'clamp-to-edge' | 'mirror-repeat';

/** A small copy is taken when a texture is first seen, so it must hold its picture by then. */
export interface TracedMap {
  /** 2D, with `TEXTURE_BINDING` usage, in any float, unorm or compressed format. */
  texture: GPUTexture;
  /** Set it if the texels are sRGB although the format does not say so. */
  srgb?: boolean;
  /** Change it to have the texture copied again. */
  version?: number;
  /** u' = t[0] u + t[2] v + t[4], v' = t[1] u + t[3] v + t[5]. v' is 0 on the texture's first row. */
  transform?: ArrayLike<number>;
  /** Along u and v. By default both repeat. */
  wrap?: readonly [TracedWrap, TracedWrap];
}

/** Meshes with the same `positions`, `indices`, `uvs` and `colors` share one hierarchy. To change those, pass new arrays. */
export interface TracedMesh {
  /** xyz for each vertex. Triangles are two-sided. */
  positions: Float32Array;
  /** Without them, every three vertices are a triangle. */
  indices?: Uint16Array | Uint32Array;
  /** uv for each vertex, for the maps. Without them a map counts with its mean. */
  uvs?: Float32Array;
  /** rgb or rgba for each vertex, which multiplies `albedo` and `alpha`. */
  colors?: Float32Array;
  /** 16 column-major numbers, into the scene's space. */
  matrix?: ArrayLike<number>;
  /** Diffuse colour; by default 0.5 grey. */
  albedo?: ArrayLike<number>;
  /** Multiplies `albedo`, and by its alpha `alpha`. */
  albedoMap?: TracedMap;
  /** Its blue channel times `metalness` is the share of `albedo` that is lost, as in glTF. */
  metalnessMap?: TracedMap;
  /** From 0, the default, to 1. A metal sends no diffuse light. */
  metalness?: number;
  /** Radiance; by default none. */
  emission?: ArrayLike<number>;
  /** Multiplies `emission`. */
  emissionMap?: TracedMap;
  /** Whether it shows its albedo whatever the light, and so sends that and nothing else. */
  unlit?: boolean;
  /** By default 1. */
  alpha?: number;
  /** Rays pass where alpha is below it. By default they never do. */
  alphaCutoff?: number;
  /** Whether it stops the light of `lights`; by default it does. It occludes and sends bounce either way. */
  castsShadow?: boolean;
}

/** As in KHR_lights_punctual. */
export interface TracedLight {
  type: 'directional' | 'point' | 'spot';
  /** Of a point or spot light. */
  position?: ArrayLike<number>;
  /** The way the light travels; of a directional or spot light. */
  direction?: ArrayLike<number>;
  /** By default white. */
  color?: ArrayLike<number>;
  /** Lux, or candela for a point or spot light; by default 1. */
  intensity?: number;
  /** Where a point or spot light has faded out; by default nowhere. */
  range?: number;
  /** Radians from `direction`; by default 0 and π/4. */
  innerConeAngle?: number;
  outerConeAngle?: number;
  /** The same two, where glTF has them. */
  spot?: { innerConeAngle?: number; outerConeAngle?: number };
  /** The power of the distance by which a point or spot light falls; by default 2. */
  decay?: number;
  /** A point or spot light grows no brighter within this distance, and nothing within it casts a shadow. By default 0. */
  radius?: number;
  /** By default it does. Turn it off where the renderer draws the light without shadows. */
  castsShadow?: boolean;
}

export interface TracedScene {
  meshes: readonly TracedMesh[];
  lights?: readonly TracedLight[];
  /**
   * The sky's mean radiance, which hits send on with `ambientBounce`. Without it, that is estimated from the
   * `ambient` input.
   */
  sky?: ArrayLike<number>;
}
