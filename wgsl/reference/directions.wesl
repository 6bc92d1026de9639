// The directions of a pixel's rays.

import package::gpu::maths::pi;

// PCG2D (Jarzynski and Olano 2020).
fn hash(seed: vec2u) -> vec2u {
  var v = seed * 1664525 + 1013904223;
  for (var round = 0; round < 2; round++) {
    v.x += v.y * 1664525;
    v.y += v.x * 1664525;
    v ^= v >> vec2u(16);
  }
  return v;
}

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

// Cosine-weighted, in the branchless tangent frame of Duff et al. 2017.
fn cosineDirection(normal: vec3f, bits: vec2u) -> vec3f {
  let unit = (vec2f(bits >> vec2u(9)) + 0.5) / 0x800000;
  let angle = pi * (2 * unit.y - 1);
  let side = select(-1.0, 1.0, normal.z >= 0);
  let a = -1 / (side + normal.z);
  let b = normal.x * normal.y * a;
  let tangent = vec3f(1 + side * normal.x * normal.x * a, side * b, -side * normal.x);
  let bitangent = vec3f(b, side + normal.y * normal.y * a, -normal.y);
  return sqrt(unit.x) * (cos(angle) * tangent + sin(angle) * bitangent) + sqrt(1 - unit.x) * normal;
}
