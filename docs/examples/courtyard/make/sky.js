import { Color } from 'three';
import { range } from './parts.js';

const [width, height] = [128, 64];
const [zenith, horizon, ground] = [new Color(0.42, 0.6, 0.95), new Color(0.86, 0.84, 0.82), new Color(0.5, 0.41, 0.32)];

/** A hazy sky without the sun, as an equirectangular Radiance file. */
export function createSky() {
  const rows = range(height).flatMap((row) => {
    const up = Math.cos((Math.PI * (row + 0.5)) / height);
    const colour = horizon
      .clone()
      .lerp(up > 0 ? zenith : ground, 1 - Math.exp(-(up > 0 ? 22 : 8) * up * up))
      .toArray();
    // One exponent serves all: a byte counts in 128ths. Each channel of a row is two runs of one byte.
    const bytes = [...colour.map((value) => Math.round(128 * value)), 129];
    return [2, 2, 0, width, ...bytes.flatMap((byte) => [128 + width / 2, byte, 128 + width / 2, byte])];
  });
  return Buffer.concat([
    Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`),
    Buffer.from(rows),
  ]);
}
