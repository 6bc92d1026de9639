// What a frame keeps of each cell for the next, and how the next finds it again.

import package::gpu::maths::{allFinite, brightest, tiny};
import package::occlusion::frame::{cellHeightAt, depthErrorAt, facingOf, frame, isShaded, positionAt, radiusAt, rayAt};
import package::occlusion::options::{BENT_NORMALS, BLEED, STRIDE};
import package::occlusion::packing::{packDirection, unpackDirection};
import package::occlusion::inputs::{inputAt, uvOfPixel};
import package::occlusion::signals::Signal;

@group(0) @binding(12) var motionInput: texture_2d<f32>;
@group(0) @binding(13) var pastCells: texture_2d<u32>;

// In radii. Motion vectors do not tell how far a surface moved in depth, so they get more room.
const STILL_TOLERANCE = 0.1;
const MOVING_TOLERANCE = 0.25;
// Cells by which motion must differ from the camera's own to count as the surface's.
const LEAST_MOTION = 0.1;
// A slanted surface's z may also differ by this many cells along its slope.
const SLOPE_CELLS = 1.5;
// History fades with the angle between normals, and is gone at a cosine of minus this. A tighter test makes
// creases and ledges thinner than a pixel start afresh on every frame, which is most of all flicker.
const NORMAL_TOLERANCE = 0.7;
// The least share of the four cells around a point that makes a history.
const LEAST_WEIGHT = 0.05;

// Four bits hold the age, and twelve the visibility.
const MAX_AGE = 16.0;
const VISIBILITY_STEPS = 4095.0;

struct History {
  signal: Signal,
  age: f32, // frames in the average; 0 where the point is new
  variance: vec2f, // in square cells, of the bilinear weights with which `findHistory` read it
}

// (z; normal and bent normal; red and green bounce; blue bounce, age and visibility)
fn packHistory(z: f32, signal: Signal, age: f32) -> vec4u {
  let bounce = min(signal.bounce, brightest);
  let rest = (u32(age - 0.5) << 16u) | (u32(saturate(signal.visibility) * VISIBILITY_STEPS + 0.5) << 20u);
  let directions = packDirection(signal.normal) | (packDirection(signal.bent) << 16u);
  return vec4u(bitcast<u32>(z), directions, pack2x16float(bounce.rg), pack2x16float(vec2f(bounce.b, 0.0)) | rest);
}

fn unpackHistory(packed: vec4u) -> History {
  var signal = Signal(f32(packed.w >> 20u) / VISIBILITY_STEPS, unpackDirection(packed.y & 0xffffu), vec3f(0.0), vec3f(0.0));
  if (BLEED) {
    signal.bounce = vec3f(unpack2x16float(packed.z), unpack2x16float(packed.w & 0xffffu).x);
  }
  if (BENT_NORMALS) {
    signal.bent = unpackDirection(packed.y >> 16u);
  }
  return History(signal, f32((packed.w >> 16u) & 15u) + 1.0, vec2f(0.0));
}

fn findHistory(cell: vec2f, z: f32, normal: vec3f) -> History {
  var found = History(Signal(0.0, normal, vec3f(0.0), vec3f(0.0)), 0.0, vec2f(0.0));
  let past = frame.toPrevious * vec4f(positionAt(cell, z), 1.0);
  if (frame.hasHistory == 0u || past.w <= 0.0) {
    return found;
  }
  var pastCell = past.xy / past.w;
  var tolerance = STILL_TOLERANCE;
  if (frame.hasMotion != 0u) {
    const OFF_SCREEN = vec2f(2.0);
    let motion = inputAt(motionInput, uvOfPixel(cell * STRIDE)).xy;
    let moved = cell - select(OFF_SCREEN, motion, allFinite(motion.xyy)) * (frame.lastPixel + 1.0) / STRIDE;
    tolerance = select(STILL_TOLERANCE, MOVING_TOLERANCE, distance(moved, pastCell) > LEAST_MOTION);
    pastCell = moved;
  }
  pastCell = clamp(pastCell, vec2f(-2.0), frame.lastCell + 2.0);
  let depthPerCell = cellHeightAt(z) / facingOf(normal, rayAt(cell));
  let allowedGap = tolerance * radiusAt(z) + SLOPE_CELLS * depthPerCell + 2.0 * depthErrorAt(z);
  let pastNormal = frame.normalToPrevious * normal;
  var total = 0.0;
  for (var i = 0; i < 4; i++) {
    let corner = floor(pastCell) + vec2f(vec2i(i & 1, i >> 1u));
    if (!isShaded(corner)) {
      continue;
    }
    let packed = textureLoad(pastCells, vec2u(corner), 0);
    if (abs(bitcast<f32>(packed.x) - past.z) > allowedGap) {
      continue;
    }
    let kept = unpackHistory(packed);
    let overlap = 1.0 - abs(pastCell - corner);
    let weight = overlap.x * overlap.y * saturate(dot(kept.signal.normal, pastNormal) + NORMAL_TOLERANCE);
    total += weight;
    found.age += weight * kept.age;
    found.signal.visibility += weight * kept.signal.visibility;
    found.signal.bounce += weight * kept.signal.bounce;
    found.signal.bent += weight * kept.signal.bent;
  }
  let scale = select(0.0, 1.0 / max(total, tiny), total > LEAST_WEIGHT);
  let sums = found.signal;
  let mean = Signal(sums.visibility * scale, normal, sums.bounce * scale, sums.bent * scale * frame.normalToPrevious);
  return History(mean, found.age * scale, fract(pastCell) * (1.0 - fract(pastCell)));
}
