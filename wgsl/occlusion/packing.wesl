// Directions in few bits.

import package::gpu::maths::tiny;

// To 8-bit unorm and back, with -1, 0 and 1 exact.
fn encodeDirection(direction: vec3f) -> vec3f {
  return direction * (127.0 / 255.0) + 128.0 / 255.0;
}

fn decodeDirection(encoded: vec3f) -> vec3f {
  return encoded * (255.0 / 127.0) - 128.0 / 127.0;
}

// A direction in 15 bits: the sign of z, then x and y on the octahedron in 7 bits each.
const OCTAHEDRON_STEPS = 63.0;

fn packDirection(direction: vec3f) -> u32 {
  let onOctahedron = direction.xy / (abs(direction.x) + abs(direction.y) + abs(direction.z) + tiny);
  let steps = vec2u(round((onOctahedron + 1.0) * OCTAHEDRON_STEPS));
  return (u32(direction.z < 0.0) << 14u) | (steps.x << 7u) | steps.y;
}

fn unpackDirection(packed: u32) -> vec3f {
  let across = vec2f(vec2u(packed >> 7u, packed) & vec2u(127u)) / OCTAHEDRON_STEPS - 1.0;
  let height = 1.0 - abs(across.x) - abs(across.y);
  return normalize(vec3f(across, select(height, -height, (packed >> 14u) != 0u)));
}
