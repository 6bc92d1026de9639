// Mip chains of depth and light in flat buffers, so that far samples stay in cache (McGuire et al. 2012).
// Level n keeps every 2^n-th cell unfiltered: each entry is a true surface point, and one pass writes all levels.

// Exact, which a division need not be.
fn inversePowerOfTwo(x: f32) -> f32 {
  return bitcast<f32>(0x7f000000 - bitcast<i32>(x));
}

// Of `entry` in the level that keeps every `size`-th cell; `shape` is `frame.pyramid`.
// The levels before it take up shape.y * (size - 1 / size) of its own, shorter rows.
fn pyramidIndex(shape: vec2f, entry: vec2i, size: f32) -> i32 {
  let perSize = inversePowerOfTwo(size);
  return (entry.y + nearestWhole(shape.y * (size - perSize))) * nearestWhole(shape.x * perSize) + entry.x;
}

// The same at level 0.
fn cellIndex(cell: vec2i) -> i32 {
  return cell.y * frame.pyramid.x + cell.x;
}

// A cell's place in one level.
struct PyramidPlace {
  entry: vec2i,
  size: f32,
  index: i32,
}

fn finestPlace(cell: vec2i) -> PyramidPlace {
  return PyramidPlace(cell, 1.0, cellIndex(cell));
}

fn isCoarsest(place: PyramidPlace) -> bool {
  return (((place.entry.x | place.entry.y) & 1) != 0) | (place.size == (1 << TOP_LEVEL));
}

fn coarserPlace(place: PyramidPlace) -> PyramidPlace {
  let entry = place.entry >> vec2u(1u);
  let size = 2.0 * place.size;
  return PyramidPlace(entry, size, pyramidIndex(vec2f(frame.pyramid), entry, size));
}

// The most that rgba16float holds, with room for rounding.
const MAX_RADIANCE = 60000.0;

// Three 8-bit mantissas and the f32 exponent that they share.
fn packRadiance(radiance: vec3f) -> u32 {
  let color = min(radiance, vec3f(MAX_RADIANCE));
  let exponent = (bitcast<u32>(max(max(color.r, color.g), max(color.b, 1e-20))) >> 23u) + 1u;
  return pack4x8unorm(vec4f(color / bitcast<f32>(exponent << 23u), 0.0)) | (exponent << 24u);
}

fn scaledRadiance(packed: u32, scale: f32) -> vec3f {
  let mantissas = vec3f(bitcast<vec3i>(vec3u(packed) & vec3u(0xffu, 0xff00u, 0xff0000u)));
  return mantissas * vec3f(1.0, 0x1p-8, 0x1p-16) * (bitcast<f32>((packed >> 24u) << 23u) * scale * (1.0 / 255.0));
}

fn unpackRadiance(packed: u32) -> vec3f {
  return scaledRadiance(packed, 1.0);
}

// A pyramid's light is the radiance and this normal, in three signed bytes. Lower bytes add less than one step to each.
fn senderNormal(light: vec2u) -> vec3f {
  return vec3f(bitcast<vec3i>(vec3u(light.y << 24u, light.y << 16u, light.y << 8u))) * (0x1p-24 / 127.0);
}
