// One level of the pyramids from the level before, which is bound alone.

import package::occlusion::frame::{frame, nearestTexel, radiusAt};
import package::occlusion::options::{BLEED, HAS_MASK};
import package::occlusion::pyramidEntry::{castsOcclusion, depths, lights, normals, pickInBlock};

@group(0) @binding(20) var depthsOut: texture_storage_2d<r32float, write>;
@group(0) @binding(21) var lightsOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(23) var normalsOut: texture_storage_2d<rgba8unorm, write>;

fn entryAt(level: texture_2d<f32>, uv: vec2f) -> vec4f {
  return textureSampleLevel(level, nearestTexel, uv, 0.0);
}

// Radiance is averaged over those of the four entries that lie within a radius of the depth that is kept.
// Light from farther off would come from the wrong place.
fn meanRadiance(firstUv: vec2f, stepUv: vec2f, kept: f32) -> vec3f {
  var sum = vec4f(0.0);
  for (var corner = 0; corner < 4; corner++) {
    let uv = firstUv + stepUv * vec2f(vec2i(corner & 1, corner >> 1u));
    let entry = entryAt(depths, uv).r;
    let alike = (abs(entry - kept) < radiusAt(kept)) & (!HAS_MASK || castsOcclusion(entry));
    sum += vec4f(entryAt(lights, uv).rgb, 1.0) * f32(alike);
  }
  return sum.rgb / max(sum.a, 1.0);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(depths);
  if (any(2u * id.xy >= size)) {
    return;
  }
  let texelUv = 1.0 / vec2f(size);
  let firstUv = (2.0 * vec2f(id.xy) + 0.5) * texelUv;
  // The pyramids are padded beyond the grid. An entry is on it if its first cell is.
  let stepUv = select(vec2f(0.0), texelUv, firstUv + 0.5 * texelUv < (frame.lastCell + 0.5) * frame.pyramidUv.xy);
  let uv = firstUv + stepUv * pickInBlock(vec2f(id.xy), 2.0);
  let kept = entryAt(depths, uv).r;
  textureStore(depthsOut, id.xy, vec4f(kept));
  if (BLEED) {
    textureStore(lightsOut, id.xy, vec4f(meanRadiance(firstUv, stepUv, kept), 1.0));
    textureStore(normalsOut, id.xy, entryAt(normals, uv));
  }
}
