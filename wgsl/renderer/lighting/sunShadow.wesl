// The sun's shadow: a 5x5 tent filter from nine bilinear comparisons (Castaño 2013).

import package::renderer::frame::frame;

@group(2) @binding(0) var shadowMap: texture_depth_2d;
@group(2) @binding(1) var shadowSampler: sampler_comparison;

// In texels along the face's normal. A bilinear comparison reads up to 1.41 texels from where it is aimed.
const shadowOffsetFacing = 0.4;
const shadowOffsetGrazing = 1.4;
// Least cosine between face and sun that the receiver's plane is followed to.
const steepestReceiver = 0.12;

// The tent's weights along one axis: the middle tap's, and the sum of all three.
const middleWeight = 7;
const weightSum = 12;

// `offset` is in uv. Uphill taps follow the receiver's plane, so that it does not shadow itself.
fn shadowTap(centre: vec3f, slope: vec2f, offset: vec2f) -> f32 {
  // A ground can lie beyond the map's far plane, where only the cleared 1 counts as nothing in the way.
  let depth = min(centre.z + min(dot(slope, offset), 0), 1);
  return textureSampleCompareLevel(shadowMap, shadowSampler, centre.xy + offset, depth);
}

fn sunVisibility(position: vec3f, faceNormal: vec3f) -> f32 {
  let extent = frame.shadowExtent;
  let normal = (frame.viewToShadowMap * vec4f(faceNormal, 0)).xyz * extent;
  let texel = max(extent.x, extent.y) / frame.shadowMapSize;
  let lift = texel * (shadowOffsetFacing + shadowOffsetGrazing * length(normal.xy));
  let centre = (frame.viewToShadowMap * vec4f(position + faceNormal * lift, 1)).xyz;
  if (any(centre.xy != saturate(centre.xy))) {
    return 1;
  }
  let slope = normal.xy / max(-normal.z, steepestReceiver) * extent.xy / extent.z;

  let within = fract(centre.xy * frame.shadowMapSize + 0.5);
  let lowWeight = 4 - 3 * within;
  let highWeight = 1 + 3 * within;
  let low = ((3 - 2 * within) / lowWeight - 2 - within) / frame.shadowMapSize;
  let middle = ((3 + within) / middleWeight - within) / frame.shadowMapSize;
  let high = (within / highWeight + 2 - within) / frame.shadowMapSize;

  let corners = vec4f(
    shadowTap(centre, slope, low),
    shadowTap(centre, slope, vec2f(high.x, low.y)),
    shadowTap(centre, slope, vec2f(low.x, high.y)),
    shadowTap(centre, slope, high),
  );
  // Most pixels are far from any shadow's edge.
  if (all(corners == vec4f(0)) || all(corners == vec4f(1))) {
    return corners.x;
  }
  let taps = mat3x3f(
    vec3f(corners.x, shadowTap(centre, slope, vec2f(middle.x, low.y)), corners.y),
    vec3f(
      shadowTap(centre, slope, vec2f(low.x, middle.y)),
      shadowTap(centre, slope, middle),
      shadowTap(centre, slope, vec2f(high.x, middle.y)),
    ),
    vec3f(corners.z, shadowTap(centre, slope, vec2f(middle.x, high.y)), corners.w),
  );
  let across = vec3f(lowWeight.x, middleWeight, highWeight.x);
  let down = vec3f(lowWeight.y, middleWeight, highWeight.y);
  return dot(across, taps * down) / (weightSum * weightSum);
}
