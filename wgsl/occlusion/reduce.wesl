// One level of the pyramids from the level before, which is bound alone.

import package::occlusion::fitted::SAME_SENDER;
import package::occlusion::frame::{cellHeightAt, frame, nearestTexel};
import package::occlusion::options::{BLEED, HAS_MASK, SECOND_LAYER};
import package::occlusion::pyramid::{castsOcclusion, depths, lights};

@group(0) @binding(20) var depthsOut: texture_storage_2d<r32float, write>;
@group(0) @binding(21) var lightsOut: texture_storage_2d<rgba16float, write>;

// Radiance is averaged over those of the four entries that lie at about the depth that is kept.
// Light from another surface would come from the wrong place.
fn meanRadiance(uv: vec2f, texelUv: vec2f, kept: f32, own: vec3f) -> vec3f {
  let cells = texelUv.y / frame.pyramidUv.y;
  let allowedGap = SAME_SENDER * cells * cellHeightAt(kept);
  // The pyramids are padded beyond the grid. An entry is on it if its first cell is.
  let endUv = (frame.lastCell + 0.5) * frame.pyramidUv.xy + 0.5 * texelUv;
  var sum = vec4f(own, 1.0);
  for (var corner = 1; corner < 4; corner++) {
    let beside = uv + texelUv * vec2f(vec2i(corner & 1, corner >> 1u));
    let entry = textureSampleLevel(depths, nearestTexel, beside, 0.0).r;
    let alike = (abs(entry - kept) < allowedGap) & (!HAS_MASK || castsOcclusion(entry)) & all(beside < endUv);
    sum += vec4f(textureSampleLevel(lights, nearestTexel, beside, 0.0).rgb, 1.0) * select(0.0, 1.0, alike);
  }
  return sum.rgb / sum.a;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(depths);
  if (any(2u * id.xy >= size)) {
    return;
  }
  let texelUv = 1.0 / vec2f(size);
  let uv = (2.0 * vec2f(id.xy) + 0.5) * texelUv;
  let kept = textureSampleLevel(depths, nearestTexel, uv, 0.0).r;
  textureStore(depthsOut, id.xy, vec4f(kept));
  if (BLEED || SECOND_LAYER) {
    var light = textureSampleLevel(lights, nearestTexel, uv, 0.0);
    if (BLEED) {
      light = vec4f(meanRadiance(uv, texelUv, kept, light.rgb), light.a);
    }
    textureStore(lightsOut, id.xy, light);
  }
}
