// How alike two surface points are, for the filters that stop at edges. Four are judged at once.

// In radii off the tangent plane, where the weight reaches 0.
const PLANE_TOLERANCE = 0.15;
// The cosine between normals at which it does.
const NORMAL_TOLERANCE = 0.5;

// Per eye unit off the plane of a surface at distance z.
fn planeFalloffAt(z: f32) -> f32 {
  return 1.0 / (frame.t2.x * radiusAt(z) + 2.0 * depthErrorAt(z));
}

// `planeGaps` are signed distances from the plane, times its falloff.
fn similarity(planeGaps: vec4f, normalCosines: vec4f) -> vec4f {
  return saturate(1.0 - abs(planeGaps)) * saturate((normalCosines - frame.t2.y) / (frame.t2.z - frame.t2.y));
}
