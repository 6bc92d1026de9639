// Finds a surface point in the last frame. What that frame kept is the caller's to read:
//
//   let past = pastPointOf(cell, z, normal);
//   for (var i = 0; i < 4; i++) {
//     let corner = cornerOf(past, i);
//     let kept = textureLoad(history, vec2i(corner.cell), 0);
//     let weight = corner.weight * sameSurface(past, the kept z, the kept normal);
//
// Keep z and the normal in the eye space of the frame that writes them. The radius and the viewport may change.

import package::gpu::maths::allFinite;
import package::occlusion::frame::{cellHeightAt, depthErrorAt, facingOf, frame, positionAt, radiusAt, rayAt};
import package::occlusion::inputs::{inputAt, uvOfPixel};
import package::occlusion::options::STRIDE;

@group(0) @binding(12) var motionInput: texture_2d<f32>;

// In radii. Motion vectors do not tell how far a surface moved in depth, so they get more room.
const STILL_TOLERANCE = 0.1;
const MOVING_TOLERANCE = 0.25;
// Cells by which motion must differ from the camera's own to count as the surface's.
const LEAST_MOTION = 0.1;
// A slanted surface's z may also differ by this many cells along its slope: a corner is up to a diagonal away.
const SLOPE_CELLS = 1.5;
// History fades with the angle between normals, and is gone at a cosine of minus this. A tighter test makes
// creases and ledges thinner than a pixel start afresh on every frame, which is most of all flicker.
const NORMAL_TOLERANCE = 0.7;

// No corner of this cell is on the grid.
const OFF_GRID = vec2f(-2.0);

// All in the last frame's cells and eye space.
struct PastPoint {
  cell: vec2f, // with its fraction; OFF_GRID if there is no history, or the point was behind the camera
  z: f32,
  zTolerance: f32,
  normal: vec3f,
}

// `motion` is in UV, from the last frame to this.
fn cellBefore(cell: vec2f, motion: vec2f) -> vec2f {
  let pixelCentre = cell * STRIDE + 0.5 - motion * (frame.lastPixel + 1.0);
  return (pixelCentre * frame.pastSizeRatio - 0.5) / STRIDE;
}

fn pastPointOf(cell: vec2f, z: f32, normal: vec3f) -> PastPoint {
  let past = frame.toPrevious * vec4f(positionAt(cell, z), 1.0);
  if (frame.hasHistory == 0u || past.w <= 0.0) {
    return PastPoint(OFF_GRID, z, 0.0, normal);
  }
  var pastCell = past.xy / past.w;
  var radii = STILL_TOLERANCE;
  if (frame.hasMotion != 0u) {
    let motion = inputAt(motionInput, uvOfPixel(cell * STRIDE)).xy;
    let moved = select(OFF_GRID, cellBefore(cell, motion), allFinite(motion.xyy));
    radii = select(STILL_TOLERANCE, MOVING_TOLERANCE, distance(moved, pastCell) > LEAST_MOTION);
    pastCell = moved;
  }
  let depthPerCell = cellHeightAt(z) / facingOf(normal, rayAt(cell));
  let tolerance = radii * radiusAt(z) + SLOPE_CELLS * depthPerCell + 2.0 * depthErrorAt(z);
  let nearGrid = clamp(pastCell, OFF_GRID, frame.pastShaded.zw - OFF_GRID);
  return PastPoint(nearGrid, past.z, tolerance * frame.pastUnitRatio, frame.normalToPrevious * normal);
}

// One of the four cells around a past point.
struct Corner {
  cell: vec2f, // always one that the last frame shaded
  weight: f32, // bilinear; 0 where the true corner was not shaded
}

fn cornerOf(past: PastPoint, index: i32) -> Corner {
  let cell = floor(past.cell) + vec2f(vec2i(index & 1, index >> 1u));
  let shaded = clamp(cell, frame.pastShaded.xy, frame.pastShaded.zw);
  let overlap = 1.0 - abs(past.cell - cell);
  return Corner(shaded, select(0.0, overlap.x * overlap.y, all(shaded == cell)));
}

// From 0 to 1: whether what the last frame kept at a corner lies on the point's surface.
fn sameSurface(past: PastPoint, keptZ: f32, keptNormal: vec3f) -> f32 {
  return select(0.0, saturate(dot(keptNormal, past.normal) + NORMAL_TOLERANCE), abs(keptZ - past.z) <= past.zTolerance);
}
