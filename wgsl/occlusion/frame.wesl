// The constants of one encode call, and the geometry that follows from them.
//
// Eye space is view space with z turned to point forwards, measured in radii (unless RADIUS_IN_PIXELS).
// A cell is a point of the shaded grid: cell c lies on the viewport's pixel c * STRIDE.
// A grid UV is a position on that grid from 0 to 1, which a card clamps for nothing.
// Inverse depth is 1 / z, or -z for an orthographic camera. Unlike z, it is linear across the picture of any plane.

import package::occlusion::options::RADIUS_IN_PIXELS;

// src/occlusion/frameConstants.ts fills it.
struct Frame {
  slope: vec4f, // eye xy per unit of z = cell * slope.xy + slope.zw
  base: vec4f, // eye xy at z = 0, likewise
  inputUv: vec4f, // in the caller's textures = pixel * xy + zw
  pyramidUv: vec4f, // in the pyramids = cell * xy + zw
  cellShape: vec2f, // a cell's size along eye x and y, against its height; signed
  lastCell: vec2f,
  gridUvPerCell: vec2f,
  gridUvShape: vec2f, // the shift in grid UV that a cell's height along eye x and y makes; signed
  // Inverse depth = (planar depth - planarZero) * planarScale + dot(cell, inverseDepthTilt) + inverseDepthShift.
  inverseDepthTilt: vec2f,
  inverseDepthShift: f32,
  planarZero: f32,
  planarScale: f32,
  farDepth: f32, // as stored
  perspective: u32,
  forward: f32, // view z per unit of distance: -1 or 1
  logDepth: vec3f, // distance = x * exp2(y * depth) + z
  radiusCells: f32,
  depthError: vec3f, // one step of the depth buffer = dot(depthError, (1, |z|, z * z))
  guardBand: f32, // pixels
  viewportOrigin: vec2u,
  lastPixel: vec2f,
  firstShaded: vec2f, // the cells that the picture inside the guard band needs
  lastShaded: vec2f,
  patternCell: vec4f, // the cell whose pattern a cell takes = cell * xy + zw
  noiseShift: vec2f,
  blurReach: f32, // taps to each side that get weight
  bounceReach: f32, // the same for bounce
  blurStep: f32, // cells from one tap to the next
  bias: f32,
  distanceBias: f32,
  offset: f32,
  power: f32,
  intensity: f32,
  thickness: f32,
  bleedStrength: f32,
  bleedDamping: f32,
  bleedRadius: f32,
  ignoredMark: u32, // surfaces whose mask has this blue, 0 or 1, cast nothing
  hasMotion: u32,
  hasHistory: u32,
  pastUnitRatio: f32, // a length in the last frame's eye space, over the same in this frame's
  pastSizeRatio: vec2f, // the last frame's viewport over this frame's
  pastShaded: vec4f, // the last frame's firstShaded and lastShaded
  worldToEye: mat3x3f, // for normals
  normalToPrevious: mat3x3f,
  toPrevious: mat4x4f, // eye space to last frame's (cell * w, z, w)
}

@group(0) @binding(0) var<uniform> frame: Frame;
// Every read goes through it where it can: a load costs the bounds checks that a sampler has built in.
@group(0) @binding(1) var nearestTexel: sampler;

// The z of sky: beyond any surface, yet its square is finite.
const SKY = 0x1p44;

// A surface is taken to be no nearer to edge-on than this cosine with the view ray, which keeps its slopes finite.
const LEAST_FACING = 0.02;

// The cell's view ray, scaled to advance z by 1.
fn rayAt(cell: vec2f) -> vec3f {
  return vec3f(cell * frame.slope.xy + frame.slope.zw, 1.0);
}

// The cosine between a normal and the way to the camera, times the length of `ray`.
fn facingOf(normal: vec3f, ray: vec3f) -> f32 {
  return max(-dot(normal, ray), LEAST_FACING);
}

fn positionAt(cell: vec2f, z: f32) -> vec3f {
  return vec3f(rayAt(cell).xy * z + cell * frame.base.xy + frame.base.zw, z);
}

// Eye-space xy from one cell to the next, at distance z.
fn cellSizeAt(z: f32) -> vec2f {
  return frame.slope.xy * z + frame.base.xy;
}

fn cellHeightAt(z: f32) -> f32 {
  return abs(frame.slope.y) * z + abs(frame.base.y);
}

// Turns z into inverse depth, and inverse depth into z.
fn invertDepth(value: f32) -> f32 {
  return select(-value, 1.0 / value, frame.perspective != 0u);
}

// How far z falls for each unit that inverse depth rises.
fn zPerInverseDepth(z: f32) -> f32 {
  return select(1.0, z * z, frame.perspective != 0u);
}

fn radiusAt(z: f32) -> f32 {
  if (RADIUS_IN_PIXELS) {
    return frame.radiusCells * cellHeightAt(z);
  }
  return 1.0;
}

fn depthErrorAt(z: f32) -> f32 {
  return frame.depthError.x + abs(z) * (frame.depthError.y + abs(z) * frame.depthError.z);
}
