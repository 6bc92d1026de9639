// Reads the caller's G-buffer into eye space. Pixels count from the viewport's corner.
// Each texture's type is an alias, plain or multisampled; the last argument of a load is level 0 or sample 0.

@group(1) @binding(0) var depthInput: Input0;
@group(1) @binding(1) var normalInput: Input1;

fn cellOfPixel(pixel: vec2i) -> vec2f {
  return vec2f(pixel) / STRIDE;
}

fn loadDepth(pixel: vec2i) -> f32 {
  return textureLoad(depthInput, inputTexel(pixel), 0).r;
}

fn isSurface(depth: f32) -> bool {
  if (LINEAR_DEPTH) {
    return isFinite(vec3f(depth)) & (depth < frame.farDepth) & ((depth > 0.0) | (frame.wRow.x == 0.0));
  }
  // Also false for NaN, whose bits are above those of 1.
  return ((bitcast<i32>(depth) & 0x7fffffff) <= 0x3f800000) & (depth != frame.farDepth);
}

fn isLogDepth() -> bool {
  return LOG_DEPTH && frame.logDepth.y != 0.0;
}

// Solved in the matrix's own numbers, which keeps the subtraction exact where depth nears 1.
fn depthDivisor(depth: f32, ray: vec3f) -> f32 {
  let divisor = depth * frame.wRow.x - frame.depthRow.z - dot(frame.depthRow.xy, ray.xy);
  return select(divisor, 1e-30, divisor == 0.0);
}

fn eyeDepth(pixel: vec2i, depth: f32) -> f32 {
  let cell = cellOfPixel(pixel);
  let dividend = frame.depthRow.w - depth * frame.wRow.y + dot(frame.depthRow.xy, baseAt(cell)) * frame.eyeUnit;
  var distance = dividend / depthDivisor(depth, rayAt(cell));
  if (LOG_DEPTH) {
    distance = select(distance, frame.logDepth.x * exp2(frame.logDepth.y * depth) + frame.logDepth.z, isLogDepth());
  }
  let z = select(distance, depth, LINEAR_DEPTH) / frame.eyeUnit;
  let inFront = (frame.wRow.x == 0.0) | (z > 0.0);
  return select(SKY, z, isSurface(depth) & inFront & (z < SKY));
}

// In eye space, of any length; zero where the texture holds no direction.
fn rawNormal(texel: vec2i) -> vec3f {
  let stored = textureLoad(normalInput, texel, 0).xyz;
  let signed = select(stored, stored * 2.0 - 1.0, UNORM_NORMALS);
  var present = isFinite(stored);
  if (UNORM_NORMALS) {
    // Packed, "no normal" is mid grey or a cleared black.
    present = (dot(signed, signed) > 1e-4) & any(stored != vec3f(0.0)) & present;
  }
  return frame.normalToEye * select(vec3f(0.0), signed, present);
}

// Unit length, or zero.
fn loadNormal(pixel: vec2i) -> vec3f {
  return normalizeOr(rawNormal(inputTexel(pixel)), vec3f(0.0));
}
