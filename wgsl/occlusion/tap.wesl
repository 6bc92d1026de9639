// The point being shaded, and the stored points that it samples. Lengths are in radii, along eye space's axes.

import package::gpu::maths::unitOr;
import package::occlusion::frame::{LEAST_FACING, SKY, cellHeightAt, depthErrorAt, frame, nearestTexel, radiusAt, rayAt};
import package::occlusion::options::{HAS_MASK, HAS_NORMALS, SECOND_LAYER, STRIDE};
import package::occlusion::inputs::{storedNormal, uvOfPixel};
import package::occlusion::pyramidEntry::{THICKNESS_STEPS, castsOcclusion, depths, hiddenDepths, pyramidUvOf, thicknessCodeOf};
import package::occlusion::shadedPoint::ShadedPoint;

// Of a normal in 8 bits a channel.
const NORMAL_ROUNDING = 0.008;
// The steps of the depth buffer that can tilt a normal which was rebuilt from it.
const TILT_STEPS = 1.5;
// Samples nearer than this many cells read the finest level, and each doubling beyond reads the next.
// Coarser levels would spare the cache, but what they leave out shows as noise that no blur removes.
const FINE_CELLS = 48.0;
// An entry of a coarser level lies up to one entry's diagonal from where it is read. On a plane, that shows as this slope.
const COARSE_SLOPE = 2.0 * sqrt(2.0) / FINE_CELLS;

struct Receiver {
  cell: vec2f,
  gridUv: vec2f,
  z: f32, // eye units
  normal: vec3f, // of its plane
  callersNormal: vec3f, // with smoothing and normal maps
  ray: vec3f, // see `rayAt`
  perRadius: f32, // radii for each eye unit
  cellRadii: f32, // the height of a cell
  cellSize: vec2f, // along eye x and y; signed
  cellsPerRadius: f32,
  growth: f32, // how much larger a cell is, one radius farther away
  thicknessStep: f32, // the thickness that one step of a pyramid entry's code stands for
  heightError: f32, // by how much rounded depth can lift a flat neighbour
  slopeError: f32, // the same for each radius of distance, from the normal's error
}

// A stored surface point, seen from the receiver.
struct Tap {
  offset: vec3f,
  height: f32, // above the receiver's plane
  thicknessCode: f32, // its thickness, in the receiver's `thicknessStep`s
  room: f32, // the depth to the second layer behind it, which its thickness cannot exceed
  cell: vec2f,
  level: f32, // of the pyramids
  isHidden: bool, // whether it is of the second layer
}

// On the side of `plane`, which stands in where the caller gave none.
fn callersNormal(cell: vec2f, plane: vec3f) -> vec3f {
  if (!HAS_NORMALS) {
    return plane;
  }
  let normal = unitOr(storedNormal(uvOfPixel(cell * STRIDE)), plane);
  return select(normal, -normal, dot(normal, plane) < 0.0);
}

fn receiverAt(point: ShadedPoint) -> Receiver {
  var receiver: Receiver;
  receiver.cell = point.cell;
  receiver.gridUv = point.cell * frame.gridUvPerCell;
  receiver.z = point.z;
  receiver.normal = normalize(point.normal);
  receiver.callersNormal = callersNormal(point.cell, receiver.normal);
  receiver.ray = rayAt(point.cell);
  receiver.perRadius = 1.0 / radiusAt(point.z);
  receiver.cellRadii = cellHeightAt(point.z) * receiver.perRadius;
  receiver.cellSize = frame.cellShape * receiver.cellRadii;
  receiver.cellsPerRadius = 1.0 / receiver.cellRadii;
  receiver.growth = abs(frame.slope.y) * receiver.cellsPerRadius;
  receiver.thicknessStep = frame.thickness / THICKNESS_STEPS;
  receiver.heightError = depthErrorAt(point.z) * (abs(dot(receiver.normal, receiver.ray)) + LEAST_FACING) * receiver.perRadius;
  receiver.slopeError = NORMAL_ROUNDING;
  if (!HAS_NORMALS) {
    receiver.slopeError += TILT_STEPS * STRIDE * receiver.heightError * receiver.cellsPerRadius;
  }
  return receiver;
}

// The same receiver, with a radius `scale` times as long.
fn withReach(given: Receiver, scale: f32) -> Receiver {
  var receiver = given;
  receiver.cellsPerRadius *= scale;
  receiver.growth *= scale;
  receiver.perRadius /= scale;
  receiver.cellRadii /= scale;
  receiver.cellSize /= scale;
  receiver.thicknessStep /= scale;
  receiver.heightError /= scale;
  return receiver;
}

fn isOnGrid(gridUv: vec2f) -> bool {
  return all(abs(gridUv - 0.5) <= 0.5 + 0.5 * frame.gridUvPerCell);
}

// From the receiver to `cell`, at the receiver's depth. Here and in `readTap`, the receiver's product is the same for
// every tap. Multiplying before subtracting so saves the defaults 45 instructions a pixel on a Radeon.
fn acrossTo(receiver: Receiver, cell: vec2f) -> vec2f {
  return cell * receiver.cellSize - receiver.cell * receiver.cellSize;
}

fn readTap(receiver: Receiver, layer: texture_2d<f32>, cell: vec2f, level: f32, isHidden: bool) -> Tap {
  let entry = textureSampleLevel(layer, nearestTexel, pyramidUvOf(cell), level).r;
  let depth = select(entry, SKY, HAS_MASK && !castsOcclusion(entry)) * receiver.perRadius - receiver.z * receiver.perRadius;
  let offset = vec3f(acrossTo(receiver, cell), 0.0) + rayAt(cell) * depth;
  return Tap(offset, dot(offset, receiver.normal), thicknessCodeOf(entry), SKY, cell, level, isHidden);
}

// The stored point nearest to `gridUv`. Beyond the picture, that is on its edge.
fn tapAt(receiver: Receiver, gridUv: vec2f) -> Tap {
  let cell = round(saturate(gridUv) * frame.lastCell);
  let across = abs(acrossTo(receiver, cell));
  let halfFine = 0.5 * FINE_CELLS * receiver.cellRadii;
  // The sampler would round it, but a software adapter reads four times over unless its lanes ask for the same level.
  let level = trunc(log2(max(max(across.x, across.y), halfFine)) - log2(halfFine));
  var tap = readTap(receiver, depths, cell, level, false);
  if (SECOND_LAYER) {
    tap.room = max(hiddenTap(receiver, tap).offset.z - tap.offset.z, 0.0);
  }
  return tap;
}

// The point of the second layer behind `tap`.
fn hiddenTap(receiver: Receiver, tap: Tap) -> Tap {
  return readTap(receiver, hiddenDepths, tap.cell, tap.level, true);
}

// `thicknessStep` is the thickness that one step of a pyramid entry's code is taken to stand for.
fn thicknessOf(tap: Tap, thicknessStep: f32) -> f32 {
  return select(tap.thicknessCode * thicknessStep, min(tap.thicknessCode * thicknessStep, tap.room), SECOND_LAYER);
}

// Whether the tap is above the receiver's plane by more than rounding explains.
fn isRaised(receiver: Receiver, tap: Tap) -> bool {
  let slope = receiver.slopeError + select(0.0, COARSE_SLOPE, tap.level > 0.0);
  return tap.height > receiver.heightError + slope * length(tap.offset);
}
