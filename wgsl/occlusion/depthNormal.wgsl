// Normals from depth alone, without fringes at silhouettes (Wu 2020, "Accurate normal reconstruction").

// The change of stored depth per pixel in x and y. Projected depth is linear across a plane, so the side whose two
// pixels extrapolate best to this one is the side that lies on the same surface.
fn depthSlopes(pixel: vec2i, depth: f32) -> vec2f {
  var slopes = vec2f(0.0);
  var leastMisfit = vec2f(1e30);
  var step = vec2i(1, 0);
  loop {
    let near = pixel + step;
    let nearDepth = loadDepth(near);
    let change = nearDepth - depth;
    // The small second term decides where both sides fit, as on a ridge one pixel wide.
    let misfit = abs(change + nearDepth - loadDepth(near + step)) + 0.01 * abs(change);
    let usable = all((near >= vec2i(0)) & (near < frame.viewportSize)) & isSurface(nearDepth);
    let better = vec2(usable) & (step != vec2i(0)) & (vec2f(misfit) < leastMisfit);
    leastMisfit = select(leastMisfit, vec2f(misfit), better);
    slopes = select(slopes, vec2f(step) * change, better);
    continuing {
      step = vec2i(-step.y, step.x);
      break if step.x == 1;
    }
  }
  return slopes;
}

// It faces the camera.
fn normalFromDepth(pixel: vec2i, depth: f32, z: f32) -> vec3f {
  let ray = rayAt(cellOfPixel(pixel));
  let depthPerAcross = depthSlopes(pixel, depth) * STRIDE / cellSizeAt(z);
  // The derivative of `eyeDepth`.
  var lean = (frame.depthRow.xy - depthPerAcross * (frame.wRow.x * z + frame.wRow.y / frame.eyeUnit)) / depthDivisor(depth, ray);
  if (isLogDepth()) {
    lean = depthPerAcross * 0.69314718 * frame.logDepth.y * (z - frame.logDepth.z / frame.eyeUnit);
  }
  if (LINEAR_DEPTH) {
    lean = depthPerAcross / frame.eyeUnit;
  }
  return normalize(vec3f(lean, -1.0 - dot(lean, ray.xy)));
}
