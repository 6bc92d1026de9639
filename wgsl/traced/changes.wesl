// After a change of scene, some of the last frame's rays are traced again. They differ only where the light has
// changed, with no noise, so history is shortened there and nowhere else (Schied et al. 2018).

import package::gpu::maths::tiny;
import package::traced::cells::{isBeyondGrid, rays};
import package::traced::samples::{samplesOf, unpackSamples};

@group(0) @binding(57) var retraced: texture_2d<u32>;
// The most frames that history may count as.
@group(0) @binding(58) var framesLeftOut: texture_storage_2d<r32float, write>;

// Cells from one ray that is traced again to the next. It is odd, so that they point every way.
const RETRACE_STRIDE = 3u;
// Of those rays, to each side.
const WINDOW = 4;
// History is cut until it lags behind a steady change by this share of the light.
const MOST_LAG = 0.1;
// Visibility is never so low that a change of less than this share would count as large.
const LEAST_VISIBILITY = 0.02;

// `change` is a share of the light.
fn framesLeftAfter(change: f32) -> f32 {
  return MOST_LAG * saturate(1.0 - change) / (change + tiny);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (isBeyondGrid(id.xy * RETRACE_STRIDE)) {
    return;
  }
  let last = vec2i(rays.lastCell) / i32(RETRACE_STRIDE);
  var difference = vec4f(0.0);
  var level = vec4f(0.0);
  for (var y = max(i32(id.y) - WINDOW, 0); y <= min(i32(id.y) + WINDOW, last.y); y++) {
    for (var x = max(i32(id.x) - WINDOW, 0); x <= min(i32(id.x) + WINDOW, last.x); x++) {
      let before = samplesOf(vec2u(vec2i(x, y)) * RETRACE_STRIDE);
      let now = unpackSamples(textureLoad(retraced, vec2i(x, y), 0));
      let offset = vec2f(vec2i(x, y) - vec2i(id.xy));
      let weight = 1.0 / (1.0 + dot(offset, offset));
      difference += weight * abs(now.mean - before.mean);
      level += weight * max(max(now.mean, before.mean), vec4f(0.0, 0.0, 0.0, LEAST_VISIBILITY * now.count));
    }
  }
  let change = max(difference.a / (level.a + tiny), dot(difference.rgb, vec3f(1.0)) / (dot(level.rgb, vec3f(1.0)) + tiny));
  textureStore(framesLeftOut, id.xy, vec4f(framesLeftAfter(change)));
}
