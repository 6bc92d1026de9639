// Normals from depth alone, without fringes at silhouettes (Wu 2020, "Accurate normal reconstruction").

// The surface's direction along `axis`. Projected depth is linear across a plane, so the side whose two
// pixels extrapolate best to this one is the side that lies on the same surface.
fn tangentAlong(axis: vec2i, pixel: vec2i, depth: f32, position: vec3f) -> vec3f {
  var tangent = vec3f(vec2f(axis) * cellSizeAt(position.z), 0.0);
  var leastMisfit = 8.0;
  for (var side = -1; side <= 1; side += 2) {
    let near = pixel + axis * side;
    let nearDepth = loadDepth(near);
    let z = eyeDepth(near, nearDepth);
    // The small second term decides where both sides fit, as on a ridge one pixel wide.
    let misfit = abs(2.0 * nearDepth - loadDepth(near + axis * side) - depth) + 0.01 * abs(nearDepth - depth);
    let onScreen = all(near >= vec2i(0)) && all(near < vec2i(frame.viewportSize));
    if (onScreen && !isSky(z) && misfit < leastMisfit) {
      leastMisfit = misfit;
      tangent = positionAt(cellOfPixel(near), z) - position;
    }
  }
  return normalizeOr(tangent, vec3f(0.0));
}

fn normalFromDepth(pixel: vec2i, depth: f32, z: f32) -> vec3f {
  let position = positionAt(cellOfPixel(pixel), z);
  let ray = rayAt(cellOfPixel(pixel));
  let across = tangentAlong(vec2i(1, 0), pixel, depth, position);
  let down = tangentAlong(vec2i(0, 1), pixel, depth, position);
  let normal = normalizeOr(cross(across, down), -normalize(ray));
  return select(normal, -normal, dot(normal, ray) > 0.0);
}
