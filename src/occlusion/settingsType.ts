// Written from the table in settings.ts by `npx vitest run settingsPage -u`.

/** A setting that you have not chosen follows the default of the method in force. */
export interface OcclusionSettings {
  /**
   * How samples become visibility.
   * @defaultValue alchemy
   */
  method: 'sphere' | 'hemisphere' | 'alchemy' | 'horizon';
  /**
   * Depth reads per shaded pixel. A whole number from 1 to 128.
   * @defaultValue 16
   */
  samples: number;
  /**
   * How far away a surface can occlude. From 1e-9 to 1e+12 scene units.
   * @defaultValue 0.5
   */
  radius: number;
  /**
   * With pixels, the radius keeps its size on screen.
   * @defaultValue scene
   */
  radiusUnit: 'scene' | 'pixels';
  /**
   * Half shades one pixel in 4, and quarter one in 16. Auto is half from 0.6 megapixels, and quarter from 4.5.
   * @defaultValue full
   */
  resolution: 'full' | 'half' | 'quarter' | 'auto';
  /**
   * How the pattern turns from pixel to pixel: a hash, a 4×4 tile, an even lattice that never repeats, or not at all.
   * @defaultValue xor
   */
  rotation: 'xor' | 'tile' | 'lattice' | 'none';
  /**
   * Each value gives an independent sampling pattern. A whole number from 0 to 65535.
   * @defaultValue 0
   */
  seed: number;
  /**
   * Height that an occluder must exceed. From 0 to 0.5 radii.
   * @defaultValue 0; sphere 0.01
   */
  bias: number;
  /**
   * More bias per unit of distance from the camera (β). Depth rounding is allowed for without it. For alchemy. From 0 to 0.05.
   * @defaultValue 0
   */
  distanceBias: number;
  /**
   * How an occluder far in front is discounted. For sphere, hemisphere.
   * @defaultValue smoothstep
   */
  rangeCheck: 'none' | 'hard' | 'quadratic' | 'smoothstep';
  /**
   * Added to visibility before the power. For sphere, hemisphere. From -1 to 1.
   * @defaultValue 0
   */
  offset: number;
  /**
   * Exponent of visibility. For sphere, hemisphere, horizon. From 0.1 to 8.
   * @defaultValue 1; hemisphere 2
   */
  power: number;
  /**
   * Strength of occlusion (σ). For alchemy. From 0 to 4.
   * @defaultValue 0.42
   */
  intensity: number;
  /**
   * Exponent of visibility (k). For alchemy. From 0.1 to 8.
   * @defaultValue 2
   */
  contrast: number;
  /**
   * How occlusion ends at the radius: at once, or fading and allowing for thickness. For alchemy.
   * @defaultValue smooth
   */
  falloff: 'step' | 'smooth';
  /**
   * Where samples lie on the disc. For alchemy.
   * @defaultValue spiral
   */
  pattern: 'spiral' | 'hammersley' | 'random';
  /**
   * Assumed depth of what the screen shows. For alchemy, horizon. From 0.01 to 4 radii.
   * @defaultValue 1; alchemy 0.8; horizon 0.32
   */
  thickness: number;
  /**
   * Scale `thickness` by how wide each surface is on screen, so that wires are thin and walls are deep. For alchemy, horizon.
   * @defaultValue true
   */
  inferThickness: boolean;
  /**
   * For debugging: `visibility` holds the thickness that each surface is taken to have, in radii.
   * @defaultValue false
   */
  showThickness: boolean;
  /**
   * Noise filter. Only bilateral stops at edges.
   * @defaultValue bilateral
   */
  blur: 'bilateral' | 'gaussian' | 'box' | 'none';
  /**
   * Where the blur reads from. Auto is workgroup except on a software adapter.
   * @defaultValue workgroup
   */
  blurKernel: 'workgroup' | 'direct' | 'auto';
  /**
   * Reach to each side; 0 follows the picture's size. A whole number from 0 to 32 pixels.
   * @defaultValue 0
   */
  blurRadius: number;
  /**
   * Gather bounce light from the same samples.
   * @defaultValue false
   */
  bleed: boolean;
  /**
   * How far away a surface can send light, and so hide the sky. Above 1, it takes a second round of samples. From 1 to 8 radii.
   * @defaultValue 1
   */
  bleedRadius: number;
  /**
   * Scale of bounce light; 1 is physical. From 0 to 8.
   * @defaultValue 1
   */
  bleedStrength: number;
  /**
   * Share of bounce withheld from surfaces that get little direct light. From 0 to 1.
   * @defaultValue 0
   */
  bleedDamping: number;
  /**
   * Bounce ambient light too, scaled by the emitter's visibility.
   * @defaultValue false
   */
  ambientBounce: boolean;
  /**
   * Feed the last frame's bounce back for further bounces.
   * @defaultValue false
   */
  multiBounce: boolean;
  /**
   * Vary the pattern by frame and accumulate.
   * @defaultValue false
   */
  temporal: boolean;
  /**
   * Read a second depth layer for thickness and hidden surfaces.
   * @defaultValue false
   */
  secondLayer: boolean;
  /**
   * Margin around the picture that is sampled but not shaded. A whole number from 0 to 1024 pixels.
   * @defaultValue 0
   */
  guardBand: number;
  /**
   * Also output the mean open direction.
   * @defaultValue false
   */
  bentNormals: boolean;
  /**
   * Space of the normal texture.
   * @defaultValue view
   */
  normalSpace: 'view' | 'world';
  /**
   * With unorm, normals are packed to 0..1. Octahedral ones are in `.rg`, folded along z.
   * @defaultValue signed
   */
  normalEncoding: 'signed' | 'unorm' | 'octahedral' | 'octahedral-unorm';
  /**
   * linear is the distance z along the view axis; log is log(1 + z) / log(1 + far); log-ratio is log(z / near) / log(far / near).
   * @defaultValue projected
   */
  depthEncoding: 'projected' | 'linear' | 'log' | 'log-ratio';
  /**
   * The far of logarithmic depth; 0 reads it from the projection. From 0 to 1e+30 scene units.
   * @defaultValue 0
   */
  logDepthFar: number;
  /**
   * The textures' first row is the picture's bottom.
   * @defaultValue false
   */
  flipY: boolean;
  /**
   * Whether an orthographic camera looks along -z (right) or +z (left). Auto guesses from its depth range.
   * @defaultValue auto
   */
  handedness: 'auto' | 'right' | 'left';
}
