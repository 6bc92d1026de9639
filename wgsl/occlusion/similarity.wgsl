// How alike two surface points are, for the filters that stop at edges. Four are judged at once.

// The weight reaches 0 this many radii, plus one cell's width, off the tangent plane.
const PLANE_TOLERANCE = 0.09;
// It also does at this cosine of the angle between normals.
const OTHER_NORMAL = 0.3;

// The tangent plane of a cell, scaled so that dot(plane, (position, 1)) is a distance in tolerances.
fn tolerancePlane(cell: vec2i, stored: f32, normal: vec3f) -> vec4f {
  let z = select(stored, 1.0, isSky(stored));
  let radius = radiusAt(z);
  let tolerance = PLANE_TOLERANCE * radius + min(abs(cellSizeAt(z).y), 0.25 * radius) + 2.0 * depthErrorAt(z);
  return vec4f(normal, -dot(normal, positionAt(vec2f(cell), z))) * (1.0 / tolerance);
}

fn similarity(planeGaps: vec4f, normalCosines: vec4f) -> vec4f {
  let alike = (normalCosines - OTHER_NORMAL) * (1.0 / (1.0 - OTHER_NORMAL)) - abs(planeGaps);
  // Twice max(alike, 0); only the ratios of weights count.
  return alike + abs(alike);
}
