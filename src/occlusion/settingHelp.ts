import type { OcclusionSettings } from './types.ts';

/** For the viewer's panel, docs/settings.md and the type's comments. It stands apart to stay out of the library's bundle. */
export const settingHelp: Record<keyof OcclusionSettings, string> = {
  method: 'How samples become visibility.',
  samples: 'Depth reads per shaded pixel.',
  radius: 'How far away a surface can occlude.',
  radiusUnit: 'With pixels, the radius keeps its size on screen.',
  resolution:
    'Half shades one pixel in 4, and quarter one in 16. Auto is half from 0.6 megapixels, and quarter from 4.5.',
  rotation:
    'How the pattern turns from pixel to pixel: a hash, a 4×4 tile, an even lattice that never repeats, or not at all.',
  seed: 'Each value gives an independent sampling pattern.',
  bias: 'Height that an occluder must exceed.',
  distanceBias: 'More bias per unit of distance from the camera (β). Depth rounding is allowed for without it.',
  rangeCheck: 'How an occluder far in front is discounted.',
  offset: 'Added to visibility before the power.',
  power: 'Exponent of visibility.',
  intensity: 'Strength of occlusion (σ).',
  contrast: 'Exponent of visibility (k).',
  falloff: 'How occlusion ends at the radius: at once, or fading and allowing for thickness.',
  pattern: 'Where samples lie on the disc.',
  thickness: 'Assumed depth of what the screen shows.',
  inferThickness: 'Scale `thickness` by how wide each surface is on screen, so that wires are thin and walls are deep.',
  showThickness: 'For debugging: `visibility` holds the thickness that each surface is taken to have, in radii.',
  blur: 'Noise filter. Only bilateral stops at edges.',
  blurKernel: 'Where the blur reads from. Auto is workgroup except on a software adapter.',
  blurRadius: "Reach to each side; 0 follows the picture's size.",
  bleed: 'Gather bounce light from the same samples.',
  bleedRadius:
    'How far away a surface can send light, and so hide the sky. Above 1, it takes a second round of samples.',
  bleedStrength: 'Scale of bounce light; 1 is physical.',
  bleedDamping: 'Share of bounce withheld from surfaces that get little direct light.',
  ambientBounce: "Bounce ambient light too, scaled by the emitter's visibility.",
  multiBounce: "Feed the last frame's bounce back for further bounces.",
  temporal: 'Vary the pattern by frame and accumulate.',
  secondLayer: 'Read a second depth layer for thickness and hidden surfaces.',
  guardBand: 'Margin around the picture that is sampled but not shaded.',
  bentNormals: 'Also output the mean open direction.',
  normalSpace: 'Space of the normal texture.',
  normalEncoding: 'With unorm, normals are packed to 0..1. Octahedral ones are in `.rg`, folded along z.',
  depthEncoding:
    'linear is the distance z along the view axis; log is log(1 + z) / log(1 + far); log-ratio is log(z / near) / log(far / near).',
  logDepthFar: 'The far of logarithmic depth; 0 reads it from the projection.',
  flipY: "The textures' first row is the picture's bottom.",
  handedness: 'Whether an orthographic camera looks along -z (right) or +z (left). Auto guesses from its depth range.',
};
