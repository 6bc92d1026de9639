// Reads the caller's G-buffer. Pixels count from the viewport's corner.

import package::gpu::maths::{allFinite, isFinite};
import package::occlusion::frame::{SKY, frame, invertDepth, nearestTexel};
import package::occlusion::options::HAS_MASK;

override LOG_DEPTH = false;
override LINEAR_DEPTH = false;
override UNORM_NORMALS = false;
override OCTAHEDRAL_NORMALS = false;
override UNORM_OCTAHEDRON = false;
override WORLD_NORMALS = false;
override PARTIAL_VIEWPORT = false;

@group(0) @binding(6) var depthInput: texture_2d<f32>;
@group(0) @binding(7) var normalInput: texture_2d<f32>;
@group(0) @binding(8) var maskInput: texture_2d<f32>;

fn uvOfPixel(pixel: vec2f) -> vec2f {
  return pixel * frame.inputUv.xy + frame.inputUv.zw;
}

// The UV this many pixels from `uv`, or the nearest in the viewport.
fn uvBeside(uv: vec2f, pixels: vec2f) -> vec2f {
  let beside = uv + pixels * frame.inputUv.xy;
  // At the texture's own edge the sampler clamps for nothing.
  return select(beside, clamp(beside, uvOfPixel(vec2f(0.0)), uvOfPixel(frame.lastPixel)), PARTIAL_VIEWPORT);
}

fn inputAt(input: texture_2d<f32>, uv: vec2f) -> vec4f {
  return textureSampleLevel(input, nearestTexel, uv, 0.0);
}

fn isSurface(depth: f32) -> bool {
  if (LINEAR_DEPTH) {
    return isFinite(depth) & (depth < frame.farDepth) & ((depth > 0.0) | (frame.perspective == 0u));
  }
  // Compared as bits, so that it is false for NaN too.
  return ((bitcast<i32>(depth) & 0x7fffffff) <= bitcast<i32>(1.0f)) & (depth != frame.farDepth);
}

// Stored depth in a form that is linear across the picture of a plane. Projected depth is so already.
fn planarDepth(depth: f32) -> f32 {
  if (LINEAR_DEPTH) {
    return invertDepth(select(frame.farDepth, depth, isSurface(depth)));
  }
  if (LOG_DEPTH) {
    // Engines leave orthographic depth projected, whatever their option says.
    return select(depth, 1.0 / (frame.logDepth.x * exp2(frame.logDepth.y * depth) + frame.logDepth.z), frame.perspective != 0u);
  }
  return depth;
}

fn planarDepthAt(uv: vec2f) -> f32 {
  return planarDepth(inputAt(depthInput, uv).r);
}

// Subtracting first keeps the result exact where projected depth nears 1.
fn inverseDepthOf(cell: vec2f, planar: f32) -> f32 {
  return (planar - frame.planarZero) * frame.planarScale + (dot(cell, frame.inverseDepthTilt) + frame.inverseDepthShift);
}

fn showsSurface(depth: f32, inverseDepth: f32) -> bool {
  return isSurface(depth) & (inverseDepth > select(-SKY, 1.0 / SKY, frame.perspective != 0u));
}

// `square` is from -1 to 1. The octahedron's half with negative z is folded out into its corners.
fn unfoldOctahedron(square: vec2f) -> vec3f {
  let z = 1.0 - abs(square.x) - abs(square.y);
  let fold = min(z, 0.0);
  return vec3f(square + select(vec2f(-fold), vec2f(fold), square >= vec2f(0.0)), z);
}

fn normalInputAt(uv: vec2f) -> vec3f {
  let texel = inputAt(normalInput, uv).xyz;
  return select(texel, unfoldOctahedron(select(texel.xy, texel.xy * 2.0 - 1.0, UNORM_OCTAHEDRON)), OCTAHEDRAL_NORMALS);
}

// In eye space, of any length; zero where the texture holds no direction.
fn storedNormal(uv: vec2f) -> vec3f {
  let stored = normalInputAt(uv);
  let signed = select(stored, stored * 2.0 - 1.0, UNORM_NORMALS);
  var present = allFinite(stored);
  if (UNORM_NORMALS) {
    // Packed, "no normal" is mid grey or a cleared black.
    const GREY_SQUARED = 1e-4;
    present = (dot(signed, signed) > GREY_SQUARED) & any(stored != vec3f(0.0)) & present;
  }
  let normal = select(vec3f(0.0), signed, present);
  return select(normal * vec3f(1.0, 1.0, frame.forward), frame.worldToEye * normal, WORLD_NORMALS);
}

struct Mask {
  casts: bool,
  receives: bool,
  isTraced: bool, // whether the traced effect's scene has the surface
}

fn maskAt(uv: vec2f) -> Mask {
  if (HAS_MASK) {
    let marked = inputAt(maskInput, uv).rgb > vec3f(0.5);
    return Mask(!marked.r && u32(marked.b) != frame.ignoredMark, !marked.g, !marked.b);
  }
  return Mask(true, true, true);
}
