// Numbers and directions in few bits.

import package::occlusion::maths::TINY;

// The most that rgba16float holds, with room for rounding.
const MAX_RADIANCE = 60000.0;

// For x from 0 to 2^22: adding 2^23 leaves round(x) in the low bits, which is cheaper than a conversion.
// Never pass a bare sum of fractions: a compiler may add the constant to one term first, and so round each alone.
fn roundedIntoLowBits(x: f32) -> u32 {
  return bitcast<u32>(x + 0x1p23);
}

// To 8-bit unorm and back, with -1, 0 and 1 exact.
fn encodeDirection(direction: vec3f) -> vec3f {
  return direction * (127.0 / 255.0) + 128.0 / 255.0;
}

fn decodeDirection(encoded: vec3f) -> vec3f {
  return encoded * (255.0 / 127.0) - 128.0 / 127.0;
}

// A direction in 15 bits: the sign of z, then x and y on the octahedron in 7 bits each.
// With more steps, `directionAsHalf` would overflow.
const OCTAHEDRON_STEPS = 59.0;

fn packDirection(direction: vec3f) -> u32 {
  let onOctahedron = direction.xy / (abs(direction.x) + abs(direction.y) + abs(direction.z) + TINY);
  let steps = vec2u(onOctahedron * OCTAHEDRON_STEPS + (OCTAHEDRON_STEPS + 0.5));
  return ((bitcast<u32>(direction.z) >> 31u) << 14u) | (steps.x << 7u) | steps.y;
}

// `steps` are x and y as packed, and `signOfZ` is a float's sign bit. The result is 34 to 59 long.
fn offOctahedron(steps: vec2u, signOfZ: u32) -> vec3f {
  let across = vec2f(bitcast<vec2i>(steps)) - OCTAHEDRON_STEPS;
  return vec3f(across, bitcast<f32>(bitcast<u32>(OCTAHEDRON_STEPS - abs(across.x) - abs(across.y)) ^ signOfZ));
}

fn unpackDirection(packed: u32) -> vec3f {
  return normalize(offOctahedron(vec2u(packed >> 7u, packed) & vec2u(127u), (packed >> 14u) << 31u));
}

// The same 15 bits as a number that a half float holds exactly: its sign, 4 bits of exponent and 10 of mantissa.
const HALF_SHIFT = 13u;
const HALF_EXPONENT = 128u << 23u;

fn directionAsHalf(direction: vec3f) -> f32 {
  let packed = packDirection(direction);
  return bitcast<f32>(((packed >> 14u) << 31u) | HALF_EXPONENT | ((packed & 0x3fffu) << HALF_SHIFT));
}

// Not of unit length.
fn halfAsDirection(value: f32) -> vec3f {
  let bits = bitcast<u32>(value);
  return offOctahedron(vec2u(bits >> (HALF_SHIFT + 7u), bits >> HALF_SHIFT) & vec2u(127u), bits & 0x80000000u);
}
