// Mip chains of depth and light, so that far samples stay in cache (McGuire et al. 2012).
// Level n keeps the depth of every 2^n-th cell unfiltered, so each entry is a true surface point.
// A depth entry is z with the surface's bulk in its lowest bits: its thickness, as a multiple of that setting.
// A light entry is radiance, and a normal by `directionAsHalf`.

import package::occlusion::frame::{frame, nearestTexel};
import package::occlusion::maths::TINY;

const TOP_LEVEL = 4;

@group(0) @binding(2) var depths: texture_2d<f32>;
@group(0) @binding(3) var lights: texture_2d<f32>;
@group(0) @binding(4) var hiddenDepths: texture_2d<f32>;
@group(0) @binding(5) var hiddenLights: texture_2d<f32>;

// Bulk is a float of 3 bits of exponent and 2 of mantissa, counted from LEAST_BULK. Code 0 casts no occlusion.
const BULK_MASK = 31;
const BULK_SHIFT = 21u;
const LEAST_BULK = 0x1p-6;

// The next bit marks a thing that is small in every direction.
const COMPACT_BIT = 32;

struct Shape {
  bulk: f32,
  isCompact: bool,
}

fn withShape(z: f32, shape: Shape, casts: bool) -> f32 {
  const ROUNDING = 1 << (BULK_SHIFT - 1u);
  let code = clamp((bitcast<i32>(shape.bulk) - (bitcast<i32>(f32(LEAST_BULK)) - ROUNDING)) >> BULK_SHIFT, 1, BULK_MASK);
  // At z = 0 the entry would be denormal, which cards flush.
  return bitcast<f32>((bitcast<i32>(z + TINY) & ~(BULK_MASK | COMPACT_BIT)) | select(0, code, casts) | select(0, COMPACT_BIT, shape.isCompact));
}

// A product, as SwiftShader shifts one lane at a time. A card's compiler makes it a shift.
fn bulkOf(entry: f32) -> f32 {
  return bitcast<f32>((bitcast<i32>(entry) & BULK_MASK) * (1 << BULK_SHIFT) + bitcast<i32>(f32(LEAST_BULK)));
}

fn isCompact(entry: f32) -> bool {
  return (bitcast<i32>(entry) & COMPACT_BIT) != 0;
}

fn castsOcclusion(entry: f32) -> bool {
  return (bitcast<i32>(entry) & BULK_MASK) != 0;
}

fn pyramidUvOf(cell: vec2f) -> vec2f {
  return cell * frame.pyramidUv.xy + frame.pyramidUv.zw;
}

// The finest level's entry.
fn pyramidAt(pyramid: texture_2d<f32>, cell: vec2f) -> vec4f {
  return textureSampleLevel(pyramid, nearestTexel, pyramidUvOf(cell), 0.0);
}
