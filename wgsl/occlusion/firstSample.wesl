// Copies sample 0 of a multisampled input to a plain texture, which a sampler can read.

import package::gpu::maths::{allFinite, brightest};

@group(0) @binding(0) var samples: texture_multisampled_2d<f32>;
@if(RESOLVED_NORMAL) @group(0) @binding(1) var resolved: texture_2d<f32>;
@if(DEPTH) @group(0) @binding(2) var depthOut: texture_storage_2d<r32float, write>;
@if(!DEPTH) @group(0) @binding(3) var colorOut: texture_storage_2d<rgba16float, write>;

// The share of a pixel's range of depths by which its samples may miss a plane, and the least miss that counts.
const OFF_PLANE = 0.1;
const DEPTH_ROUNDING = 0x1p-22;

fn otherSamples(texel: vec2u) -> vec3f {
  return vec3f(textureLoad(samples, texel, 1).r, textureLoad(samples, texel, 2).r, textureLoad(samples, texel, 3).r);
}

// The four samples form a parallelogram, so on one plane the depths of each diagonal have the same sum.
fn holdsAnEdge(texel: vec2u) -> bool {
  let first = textureLoad(samples, texel, 0).r;
  let others = otherSamples(texel) - first;
  let range = max(max(abs(others.x), abs(others.y)), abs(others.z));
  // An edge with two samples on either side keeps the sums equal, but not the slopes to the next pixels.
  let last = textureDimensions(samples) - 1u;
  let beside = vec4f(
    textureLoad(samples, min(texel + vec2u(1u, 0u), last), 0).r,
    textureLoad(samples, max(texel, vec2u(1u, 0u)) - vec2u(1u, 0u), 0).r,
    textureLoad(samples, min(texel + vec2u(0u, 1u), last), 0).r,
    textureLoad(samples, max(texel, vec2u(0u, 1u)) - vec2u(0u, 1u), 0).r,
  ) - first;
  let slopes = min(abs(beside.xz), abs(beside.yw));
  let miss = max(abs(others.x + others.y - others.z) - OFF_PLANE * range, range - slopes.x - slopes.y);
  return miss > DEPTH_ROUNDING * abs(first);
}

// A resolved normal blends the surfaces of an edge, and belongs to none. Sample 0 then takes that of the neighbour
// whose own samples' plane runs through it. Without one it gets zero, which has it rebuilt from depth.
@if(RESOLVED_NORMAL) fn unblendedNormal(texel: vec2u) -> vec4f {
  if (!holdsAnEdge(texel)) {
    return textureLoad(resolved, texel, 0);
  }
  // Takes the steps from sample 0 to samples 1 and 2 to a slope for each pixel.
  const TO_SLOPE = mat2x2f(1.6, 0.8, -0.8, 1.6);
  let own = textureLoad(samples, texel, 0).r;
  var normal = vec4f(0.0);
  var leastMiss = 1e30;
  for (var i = 0; i < 9; i++) {
    let beside = clamp(vec2i(texel) + vec2i(i % 3, i / 3) - 1, vec2i(0), vec2i(textureDimensions(samples)) - 1);
    let first = textureLoad(samples, beside, 0).r;
    let others = otherSamples(vec2u(beside)) - first;
    let slope = TO_SLOPE * others.xy;
    let miss = abs(first - own + dot(slope, vec2f(texel) - vec2f(beside))) + abs(others.x + others.y - others.z);
    if (any(vec2u(beside) != texel) && miss < min(leastMiss, length(slope) + DEPTH_ROUNDING * abs(own))) {
      leastMiss = miss;
      normal = textureLoad(resolved, beside, 0);
    }
  }
  return normal;
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= textureDimensions(samples))) {
    return;
  }
  @if(DEPTH) textureStore(depthOut, id.xy, textureLoad(samples, id.xy, 0));
  @if(RESOLVED_NORMAL) textureStore(colorOut, id.xy, unblendedNormal(id.xy));
  @if(!DEPTH && !RESOLVED_NORMAL) {
    let color = textureLoad(samples, id.xy, 0).rgb;
    textureStore(colorOut, id.xy, vec4f(select(color, clamp(color, -brightest, brightest), allFinite(color)), 1.0));
  }
}
