// Copies a texture into a small square of linear texels.

import package::gpu::maths::{allFinite, brightest, decodeSrgb};

struct Copy {
  firstTexel: u32,
  side: u32,
  taps: u32, // along each axis of a texel
  isSrgb: u32,
}

@group(0) @binding(0) var<uniform> copy: Copy;
@group(0) @binding(1) var nearestTexel: sampler;
@group(0) @binding(2) var source: texture_2d<f32>;
@group(0) @binding(3) var<storage, read_write> texelsOut: array<vec2u>;

fn tapAt(texel: vec2u, tap: u32) -> vec4f {
  let uv = (vec2f(texel) + (vec2f(vec2u(tap % copy.taps, tap / copy.taps)) + 0.5) / f32(copy.taps)) / f32(copy.side);
  let stored = textureSampleLevel(source, nearestTexel, uv, 0.0);
  let color = select(stored.rgb, decodeSrgb(stored.rgb), copy.isSrgb != 0u);
  return vec4f(select(vec3f(0.0), clamp(color, vec3f(0.0), brightest), allFinite(color)), stored.a);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= vec2u(copy.side))) {
    return;
  }
  let count = copy.taps * copy.taps;
  var mean = vec4f(0.0);
  for (var tap = 0u; tap < count; tap++) {
    mean += tapAt(id.xy, tap) / f32(count);
  }
  // Alpha is that of one tap, another in each texel. A mean would close the holes of a fine net, or erase its threads.
  let alpha = select(tapAt(id.xy, (id.x * 11u + id.y * 29u) % count).a, mean.a, copy.side == 1u);
  texelsOut[copy.firstTexel + id.y * copy.side + id.x] = vec2u(pack2x16float(mean.rg), pack2x16float(vec2f(mean.b, alpha)));
}
