// The directions of a pixel's rays.

import package::tracer::sampling::hash;

// The first two Sobol dimensions, as fractions of 2³². Every run of a power of two is stratified.
fn sobol(index: u32) -> vec2u {
  var y = index;
  y ^= (y >> 1) & 0x55555555;
  y ^= (y >> 2) & 0x33333333;
  y ^= (y >> 4) & 0x0f0f0f0f;
  y ^= (y >> 8) & 0x00ff00ff;
  y ^= y >> 16;
  return reverseBits(vec2u(index, y));
}

// Each pixel flips its own bits of the sequence. A 2×2 block shares the leading ones, which only reorders the strata,
// so that neighbouring threads send their rays the same way and walk the same nodes.
fn scramble(pixel: vec2u, totalRays: u32) -> vec2u {
  let withinStratum = 0xffffffffu >> (firstLeadingBit(totalRays) / 2);
  return hash(pixel / 2 + 0x10000) ^ (hash(pixel) & vec2u(withinStratum));
}
