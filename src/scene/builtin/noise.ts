/** A repeatable number in 0..1 for three integers. */
export function hash(x: number, y = 0, seed = 0): number {
  let bits = Math.imul(x + 1, 0x27d4eb2d) ^ Math.imul(y + 1, 0x165667b1) ^ Math.imul(seed + 1, 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function smoothstep(from: number, to: number, value: number): number {
  const t = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

function valueNoise(u: number, v: number, across: number, down: number, seed: number): number {
  const x = Math.floor(u * across);
  const y = Math.floor(v * down);
  const shareX = smoothstep(0, 1, u * across - x);
  const top = mix(hash(x % across, y % down, seed), hash((x + 1) % across, y % down, seed), shareX);
  const bottom = mix(hash(x % across, (y + 1) % down, seed), hash((x + 1) % across, (y + 1) % down, seed), shareX);
  return mix(top, bottom, smoothstep(0, 1, v * down - y));
}

/** About -1..1, for u and v from 0 up. It repeats after 1, and its coarsest cells number `across` by `down`. */
export function noise(u: number, v: number, across: number, down: number, octaves: number, seed: number): number {
  let sum = 0;
  for (let octave = 0; octave < octaves; octave++) {
    sum += (valueNoise(u, v, across << octave, down << octave, seed + 31 * octave) - 0.5) * 0.62 ** octave;
  }
  return sum;
}
