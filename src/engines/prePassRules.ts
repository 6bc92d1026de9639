// Where a pre-pass must differ from the picture: it has one sample and one surface at each pixel, and true depths.

/** The alpha from which a surface counts. Coverage is cut at half; a blended surface that opted in, where it barely shows. */
export const leastAlpha = { coverage: 0.5, blended: 0.1 };

/**
 * The most depth bias that a pre-pass keeps: in pixels of slope, and in steps of the depth buffer. This wins a decal its
 * pixels against the rasteriser's rounding, and more would make it a raised slab.
 */
const mostBias = { slope: 0.1, steps: 8 };

export const limitBias = (bias: number, kind: keyof typeof mostBias): number =>
  Math.max(-mostBias[kind], Math.min(bias, mostBias[kind]));
