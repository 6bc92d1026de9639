// Random numbers, and directions from them.

import package::gpu::maths::{basisAround, directionAt};

// PCG2D (Jarzynski and Olano 2020).
fn hash(seed: vec2u) -> vec2u {
  var v = seed * 1664525u + 1013904223u;
  for (var round = 0; round < 2; round++) {
    v.x += v.y * 1664525u;
    v.y += v.x * 1664525u;
    v ^= v >> vec2u(16u);
  }
  return v;
}

// Fractions of 2³² as numbers between 0 and 1.
fn unitSquare(bits: vec2u) -> vec2f {
  return (vec2f(bits >> vec2u(9u)) + 0.5) * 0x1p-23;
}

// Even points of the unit square give cosine-weighted directions around the unit vector `normal`.
fn cosineDirection(normal: vec3f, point: vec2f) -> vec3f {
  return basisAround(normal) * (directionAt(point.y) * sqrt(point.x)) + normal * sqrt(1.0 - point.x);
}
