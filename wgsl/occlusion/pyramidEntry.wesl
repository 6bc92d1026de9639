// Mip chains of what samples read, so that far samples stay in cache (McGuire et al. 2012).
// Level n keeps the depth and normal of one of 2^n × 2^n cells unfiltered, so each entry is a true surface point.

import package::occlusion::frame::{frame, nearestTexel};

const TOP_LEVEL = 4;

// z, with the surface's thickness scale in it: see `depthEntry`.
@group(0) @binding(2) var depths: texture_2d<f32>;
// Radiance.
@group(0) @binding(3) var lights: texture_2d<f32>;
// The encoded normal, and in alpha whether the thing is compact: small in every direction.
@group(0) @binding(4) var normals: texture_2d<f32>;
// The same of the second layer.
@group(0) @binding(30) var hiddenDepths: texture_2d<f32>;
@group(0) @binding(31) var hiddenLights: texture_2d<f32>;
@group(0) @binding(32) var hiddenNormals: texture_2d<f32>;

// A surface's thickness is a scale on that setting. Its code counts steps of 1 / THICKNESS_STEPS.
// Code 0 casts no occlusion.
const THICKNESS_MASK = 63u;
const THICKNESS_STEPS = 16.0;

// The code replaces the lowest bits of z. A texture of its own would double the reads of the estimate, and
// compatibility mode cannot write one with two 32-bit channels.
fn depthEntry(z: f32, thicknessScale: f32, casts: bool) -> f32 {
  // Keeps the entry of z = 0 from being denormal, which cards flush.
  const LEAST_Z = 1e-24;
  let code = clamp(u32(thicknessScale * THICKNESS_STEPS + 0.5), 1u, THICKNESS_MASK);
  return bitcast<f32>((bitcast<u32>(z + LEAST_Z) & ~THICKNESS_MASK) | select(0u, code, casts));
}

fn thicknessCodeOf(entry: f32) -> f32 {
  return f32(bitcast<u32>(entry) & THICKNESS_MASK);
}

fn castsOcclusion(entry: f32) -> bool {
  return (bitcast<u32>(entry) & THICKNESS_MASK) != 0u;
}

// From block to block. With these, each point of a block soon has its turn along rows, columns and diagonals.
const PICK_STEPS_X = vec2f(0.3863, 0.6367);
const PICK_STEPS_Y = vec2f(0.2451, 0.6102);

// Which of a block's `side` × `side` points an entry keeps. If that were always the same, a wire would be in all the
// entries along it or in none.
fn pickInBlock(entry: vec2f, side: f32) -> vec2f {
  return floor(fract(vec2f(dot(entry, PICK_STEPS_X), dot(entry, PICK_STEPS_Y))) * side);
}

fn pyramidUvOf(cell: vec2f) -> vec2f {
  return cell * frame.pyramidUv.xy + frame.pyramidUv.zw;
}

// The finest level's entry.
fn pyramidAt(pyramid: texture_2d<f32>, cell: vec2f) -> vec4f {
  return textureSampleLevel(pyramid, nearestTexel, pyramidUvOf(cell), 0.0);
}
