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

fn eyeDepth(pixel: vec2i, depth: f32) -> f32 {
  // Also false for NaN, whose bits are above those of 1.
  let inRange = (bitcast<u32>(depth) & 0x7fffffffu) <= 0x3f800000u;
  if (!inRange || depth == frame.farDepth) {
    return SKY;
  }
  if (frame.logDepth.y != 0.0) {
    return min((frame.logDepth.x * exp2(frame.logDepth.y * depth) + frame.logDepth.z) / frame.eyeUnit, SKY);
  }
  // Solved in the matrix's own numbers, which keeps the subtraction exact where depth nears 1.
  let cell = cellOfPixel(pixel);
  let above = frame.depthRow.w - depth * frame.wRow.y + dot(frame.depthRow.xy, baseAt(cell)) * frame.eyeUnit;
  let below = depth * frame.wRow.x - frame.depthRow.z - dot(frame.depthRow.xy, rayAt(cell).xy);
  // No point in front of the camera has this depth.
  if (below == 0.0 || (frame.wRow.x != 0.0 && (above < 0.0) != (below < 0.0))) {
    return SKY;
  }
  return min(above / below / frame.eyeUnit, SKY);
}

// Unit length, or zero where the texture holds no direction.
fn loadNormal(pixel: vec2i) -> vec3f {
  let stored = textureLoad(normalInput, inputTexel(pixel), 0).xyz;
  let signed = select(stored, stored * 2.0 - 1.0, UNORM_NORMALS);
  let largest = max(max(abs(signed.x), abs(signed.y)), abs(signed.z));
  // Packed, "no normal" is mid grey or a cleared black.
  let empty = select(largest < 1e-20, largest < 0.01 || all(stored == vec3f(0.0)), UNORM_NORMALS);
  if (!isFinite(stored) || empty) {
    return vec3f(0.0);
  }
  return normalizeOr(frame.normalToEye * (signed / largest), vec3f(0.0));
}
