// The grid of cells from which rays leave, and the constants of one frame of rays.
// Here `frame` describes the full picture, so what frame.wesl calls a cell is a pixel.

import package::occlusion::frame::SKY;

// src/traced/rayConstants.ts fills it.
struct Rays {
  eyeToScene: mat4x4f,
  firstPixel: vec2f, // of the first cell
  spacing: f32, // pixels from one cell to the next
  rounding: f32, // of the caller's own coordinates, in eye units
  lastCell: vec2f,
  pastLastCell: vec2f,
  firstShown: vec2f, // the pixels inside the guard band
  lastShown: vec2f,
  seed: u32, // the same for as long as the view is still
  firstSample: u32, // counts from when it came to rest
  raysPerCell: u32,
  near: f32, // the z of the near plane
  reach: f32, // radii
  mostFrames: f32, // that history may count as
  exponent: f32, // of visibility, over the physical one
  hasScene: u32,
  hasChanges: u32,
}

@group(0) @binding(50) var<uniform> rays: Rays;
// See `packSurface`.
@group(0) @binding(51) var surfaces: texture_2d<u32>;

// Whether rays have no end.
override WHOLE_SCENE = false;

// What differs between the dispatches of one shader: cells from one thread, or one tap, to the next.
struct Stride {
  cells: u32,
}

@group(0) @binding(52) var<uniform> stride: Stride;

fn isBeyondGrid(cell: vec2u) -> bool {
  return any(vec2f(cell) > rays.lastCell);
}

fn pixelOf(cell: vec2u) -> vec2f {
  return min(rays.firstPixel + vec2f(cell) * rays.spacing, rays.lastShown);
}

// Of a cell's pixel, in eye space. Both normals face the camera.
struct CellSurface {
  z: f32, // SKY where nothing is to be shaded
  plane: vec3f, // the normal of the plane that depth shows
  normal: vec3f, // the caller's
}

fn packSurface(surface: CellSurface) -> vec4u {
  let middle = pack2x16snorm(vec2f(surface.normal.z, surface.plane.x));
  return vec4u(bitcast<u32>(surface.z), pack2x16snorm(surface.normal.xy), middle, pack2x16snorm(surface.plane.yz));
}

fn unpackSurface(packed: vec4u) -> CellSurface {
  let middle = unpack2x16snorm(packed.z);
  return CellSurface(bitcast<f32>(packed.x), vec3f(middle.y, unpack2x16snorm(packed.w)), vec3f(unpack2x16snorm(packed.y), middle.x));
}

fn surfaceOf(cell: vec2u) -> CellSurface {
  return unpackSurface(textureLoad(surfaces, cell, 0));
}

fn isShadedCell(surface: CellSurface) -> bool {
  return surface.z < SKY;
}
