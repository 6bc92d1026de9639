import type { OcclusionSettings } from '../src/index.ts';

/**
 * The most texture and buffer reads that the effect makes for one output pixel, counted from its shaders, with normals
 * given. The blur is counted as the workgroup kernel, which graphics cards run; constants and workgroup memory are not reads.
 */
export function readsPerPixel(settings: OcclusionSettings): number {
  const { samples, bleed, bentNormals, secondLayer, temporal } = settings;
  const feedsBack = bleed && (settings.ambientBounce || settings.multiBounce);
  const layers = secondLayer ? 2 : 1;
  const light = Number(bleed);
  /** Depth, the surface texel, and the optional signals. */
  const cell = 2 + light + Number(bentNormals);
  const history = 1 + 4 * (1 + light);
  const cellsPerLine = 64;
  const blurRadius = Math.ceil(settings.blurRadius / (settings.resolution === 'half' ? 2 : 1));

  const prepare = layers * (2 + light);
  const feedback = feedsBack ? 2 + history + Number(settings.ambientBounce) + Number(settings.multiBounce) : 0;
  const estimate = 2 + light + samples * (secondLayer ? 4 : 1 + light);
  const blur = settings.blur === 'none' ? 0 : (2 * cell * (cellsPerLine + 2 * blurRadius)) / cellsPerLine;
  const accumulate = temporal ? cell + history + 4 : feedsBack ? cell : 0;
  const perCell = prepare + feedback + estimate + blur + accumulate;
  // A thread of the upsample reads four cells, and depth and normal for three pixels.
  return settings.resolution === 'half' ? (perCell + 4 * cell + 3 * 2) / 4 : perCell;
}
