// Mip chains of depth and light in flat buffers, so that far samples stay in cache (McGuire et al. 2012).
// Level n keeps every 2^n-th cell unfiltered: each entry is a true surface point, and one pass writes all levels.

// `cell` is a multiple of 2^level.
fn pyramidIndex(cell: vec2i, level: u32) -> i32 {
  let span = i32(frame.pyramidSpan);
  return span - (span >> (2u * level)) + (((cell.y >> level) * i32(frame.pitch) + cell.x) >> level);
}

fn cellIndex(cell: vec2i) -> i32 {
  return cell.y * i32(frame.pitch) + cell.x;
}

// The coarsest level that holds this cell.
fn topLevelOf(cell: vec2i) -> u32 {
  return u32(firstTrailingBit(cell.x | cell.y | (1 << TOP_LEVEL)));
}

// The most that rgba16float holds, with room for rounding.
const MAX_RADIANCE = 60000.0;

// Three 8-bit mantissas and the f32 exponent that they share.
fn packRadiance(radiance: vec3f) -> u32 {
  let color = min(radiance, vec3f(MAX_RADIANCE));
  let exponent = (bitcast<u32>(max(max(color.r, color.g), max(color.b, 1e-20))) >> 23u) + 1u;
  return pack4x8unorm(vec4f(color / bitcast<f32>(exponent << 23u), 0.0)) | (exponent << 24u);
}

fn unpackRadiance(packed: u32) -> vec3f {
  return unpack4x8unorm(packed).rgb * bitcast<f32>((packed >> 24u) << 23u);
}
