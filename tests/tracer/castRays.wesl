// Replaces each ray's reach with the distance of its nearest hit, and its last word with whether any hit is found.

import package::tracer::traversal::{ANY, MISS, NEAREST, castRay};

@group(0) @binding(0) var<storage, read_write> probes: array<array<vec4f, 2>>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let start = probes[id.x][0];
  let direction = probes[id.x][1].xyz;
  probes[id.x][0].w = castRay(start.xyz, direction, start.w, NEAREST).distance;
  probes[id.x][1].w = f32(castRay(start.xyz, direction, start.w, ANY).triangle != MISS);
}
