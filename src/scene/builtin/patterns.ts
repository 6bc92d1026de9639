/** The atrium's textures, as functions of u and v in 0..1 that repeat. */

import type { Vec3 } from '../types.ts';
import { hash, mix, noise, smoothstep } from './noise.ts';

export interface Pattern {
  /** Texels along a side. */
  size: number;
  /** Metres along a side. */
  metres: number;
  /** Linear colour, and relief in metres. */
  at(u: number, v: number): { color: Vec3; height: number };
}

function blend(from: Vec3, to: Vec3, share: number, brightness = 1): Vec3 {
  return from.map((value, channel) => brightness * mix(value, to[channel], share)) as Vec3;
}

/** Distance to the nearest whole number. */
function toEdge(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** Sandstone blocks in running bond. */
export const ashlar: Pattern = {
  size: 512,
  metres: 3,
  at(u, v) {
    const course = Math.floor(v * 8);
    const along = u * 4 + 0.5 * course + 0.2 * hash(course);
    const block = hash(Math.floor(along) % 4, course, 1);
    const grain = noise(u, v, 32, 48, 3, 2);
    const joint = Math.min(toEdge(along) * 0.75, toEdge(v * 8) * 0.375);
    const face = smoothstep(0.001, 0.012, joint + 0.005 * grain);
    const weathering =
      0.11 * noise(u, v, 6, 4, 3, 3) + 0.07 * grain + 0.14 * (hash(Math.floor(along) % 4, course, 4) - 0.5);
    return {
      color: blend([0.56, 0.42, 0.28], [0.62, 0.52, 0.39], block, (1 + weathering) * mix(0.66, 1, face)),
      height: 0.004 * face + 0.0022 * grain,
    };
  },
};

/** Pale, faintly bedded stone for everything carved. */
export const limestone: Pattern = {
  size: 256,
  metres: 1.5,
  at(u, v) {
    const grain = noise(u, v, 24, 32, 3, 5);
    const bedding = noise(u, v, 3, 7, 4, 6);
    return {
      color: blend([0.62, 0.54, 0.42], [0.73, 0.68, 0.59], 0.5 + bedding, 1 + 0.06 * grain),
      height: 0.0012 * grain,
    };
  },
};

/** Marble slabs laid on the diagonal, with a small dark square where four meet. */
export const paving: Pattern = {
  size: 768,
  metres: 4.5,
  at(u, v) {
    const [a, b] = [(u + v) * 4, (u - v + 1) * 4];
    // Sums and differences of the slab's indices repeat with the texture.
    const [column, row] = [(Math.floor(a) + Math.floor(b)) % 8, (Math.floor(a) - Math.floor(b) + 16) % 8];
    const slab = hash(column, row, 7);
    const cloud = noise(u + slab, v + 3 * slab, 10, 14, 4, 8);
    const vein = 1 - smoothstep(0, 0.05, Math.abs(cloud - 0.1));
    const inset = toEdge(a) + toEdge(b) - 0.15;
    const joint = inset < 0 ? -inset * 0.7 : Math.min(toEdge(a), toEdge(b), inset * 0.7);
    const face = smoothstep(0.001, 0.011, joint);
    const shade = (0.95 + 0.1 * slab + 0.12 * cloud - 0.07 * vein) * mix(0.6, 1, face);
    const stone = blend([0.56, 0.52, 0.45], [0.42, 0.34, 0.26], column % 2, shade);
    return { color: inset < 0 ? blend(stone, [0.1, 0.11, 0.12], face) : stone, height: 0.0015 * face };
  },
};

/** Near-white cloth with a woven lattice of diamonds; each material dyes it. */
export const damask: Pattern = {
  size: 256,
  metres: 0.5,
  at(u, v) {
    const lattice = Math.abs(Math.cos(4 * Math.PI * u) + Math.cos(2 * Math.PI * v));
    const motif = 1 - smoothstep(0.12, 0.24, lattice) + smoothstep(1.5, 1.65, lattice);
    const threads = noise(u, v, 128, 8, 1, 9) + noise(u, v, 8, 128, 1, 10);
    const shade = 0.8 + 0.13 * motif + 0.07 * threads;
    return { color: [shade, shade, shade], height: 0.0003 * threads + 0.0003 * motif };
  },
};

function srgbByte(value: number): number {
  return 255 * (value < 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
}

/** The pattern's colour map and its normal map. */
export function paint({ size, metres, at }: Pattern): [ImageData, ImageData] {
  const [colors, normals] = [new ImageData(size, size), new ImageData(size, size)];
  const [colorBytes, normalBytes] = [colors.data.fill(255), normals.data.fill(255)];
  const heights = new Float32Array(size * size).map((_, texel) => {
    const { color, height } = at(((texel % size) + 0.5) / size, (Math.floor(texel / size) + 0.5) / size);
    for (let channel = 0; channel < 3; channel++) colorBytes[4 * texel + channel] = srgbByte(color[channel]);
    return height;
  });
  const heightAt = (x: number, y: number): number => heights[((y + size) % size) * size + ((x + size) % size)];
  for (let texel = 0; texel < size * size; texel++) {
    const x = texel % size;
    const y = Math.floor(texel / size);
    const right = ((heightAt(x - 1, y) - heightAt(x + 1, y)) * size) / (2 * metres);
    const up = ((heightAt(x, y + 1) - heightAt(x, y - 1)) * size) / (2 * metres);
    const scale = 127.5 / Math.sqrt(right * right + up * up + 1);
    normalBytes[4 * texel] = 127.5 + right * scale;
    normalBytes[4 * texel + 1] = 127.5 + up * scale;
    normalBytes[4 * texel + 2] = 127.5 + scale;
  }
  return [colors, normals];
}
