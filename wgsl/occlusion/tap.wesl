// The surface being shaded, and the stored points that it samples. Lengths are in radii.

import package::occlusion::frame::{SKY, cellHeightAt, depthErrorAt, frame, nearestTexel, rayAt};
import package::occlusion::options::{HAS_MASK, HAS_NORMALS, STRIDE};
import package::occlusion::pyramid::{TOP_LEVEL, bulkOf, castsOcclusion, depths, hiddenDepths, hiddenLights, isCompact, lights};

// Of a normal in 8 bits a channel.
const NORMAL_ROUNDING = 0.008;
// The least share of a depth step that can show as height, and the depth steps that can tilt a normal from depth.
const LEAST_FACING = 0.05;
const TILT_STEPS = 1.5;

// A cell plus this has a fixed point as a float, so one `and` snaps it to a level's entries.
const SNAP_OFFSET = 49152.0;
const SNAP_FRACTION_BITS = 8;

// Samples nearer than 1 / this cells read the finest level, and each doubling beyond reads the next.
// Coarser levels would spare the cache, but what they leave out shows as noise that no blur removes.
const FINE_SPACING = 1.0 / 32.0;

struct Receiver {
  corner: vec2f, // its cell, plus SNAP_OFFSET
  place: vec2f, // its cell's centre, from 0 to 1 across the grid
  z: f32, // eye units
  normal: vec3f,
  ray: vec3f,
  perRadius: f32, // radii per eye unit
  cellRadii: f32, // the height of a cell
  cellsPerRadius: f32,
  growth: f32, // how much larger a cell is, one radius further away
  toHeight: vec3f, // takes a tap's grown shift and depth to its height above the receiver's plane
  heightError: f32, // by how much rounded depth can lift a flat neighbour
  slopeError: f32, // the same per radius of distance, from the normal's error
}

// A stored surface point, seen from the receiver.
struct Tap {
  shift: vec2f, // cells
  depth: f32, // behind the receiver
  growth: f32, // the size of a cell there, against the receiver's
  bulk: f32,
  isCompact: bool,
  uv: vec2f, // in the pyramids
  level: f32,
}

// `radius` is in eye units.
fn receiverAt(cell: vec2f, z: f32, normal: vec3f, radius: f32) -> Receiver {
  var receiver: Receiver;
  receiver.corner = cell + SNAP_OFFSET;
  receiver.place = (cell + 0.5) * frame.perGridSize;
  receiver.z = z;
  receiver.normal = normal;
  receiver.ray = rayAt(cell);
  receiver.perRadius = 1.0 / radius;
  receiver.cellRadii = cellHeightAt(z) * receiver.perRadius;
  receiver.cellsPerRadius = 1.0 / receiver.cellRadii;
  receiver.growth = frame.cellHeight.x * receiver.cellsPerRadius;
  receiver.toHeight = vec3f(normal.xy * frame.cellShape * receiver.cellRadii, dot(normal, receiver.ray));
  receiver.heightError = depthErrorAt(z) * (abs(receiver.toHeight.z) + LEAST_FACING) * receiver.perRadius;
  receiver.slopeError = NORMAL_ROUNDING;
  if (!HAS_NORMALS) {
    receiver.slopeError += TILT_STEPS * STRIDE * receiver.heightError * receiver.cellsPerRadius;
  }
  return receiver;
}

fn snappedCell(corner: vec2f) -> vec2u {
  return (bitcast<vec2u>(corner) - bitcast<u32>(f32(SNAP_OFFSET))) >> vec2u(SNAP_FRACTION_BITS);
}

fn isOnGrid(place: vec2f) -> bool {
  return all(place == saturate(place));
}

fn tapOf(receiver: Receiver, shift: vec2f, entry: f32, uv: vec2f, level: f32) -> Tap {
  let z = select(entry, SKY, HAS_MASK && !castsOcclusion(entry));
  // Multiplied out, it is one multiply-add for each tap.
  let depth = z * receiver.perRadius - receiver.z * receiver.perRadius;
  return Tap(shift, depth, 1.0 + depth * receiver.growth, bulkOf(entry), isCompact(entry), uv, level);
}

// The stored point at `place`, or the nearest on the grid: what the picture's edge shows is taken to go on beyond it.
// `fineSpacing` is its distance from the receiver in cells, times FINE_SPACING.
fn tapAt(receiver: Receiver, place: vec2f, fineSpacing: f32) -> Tap {
  let level = clamp(frexp(fineSpacing).exp, 0, TOP_LEVEL);
  let corner = bitcast<vec2f>(bitcast<vec2i>(saturate(place) * frame.gridEnd + SNAP_OFFSET) & vec2i((-1i << SNAP_FRACTION_BITS) << bitcast<u32>(level)));
  let shift = corner - receiver.corner;
  let uv = corner * frame.pyramidUv.xy + frame.snappedUv;
  return tapOf(receiver, shift, textureSampleLevel(depths, nearestTexel, uv, f32(level)).r, uv, f32(level));
}

// The point of the second layer behind `tap`.
fn hiddenTap(receiver: Receiver, tap: Tap) -> Tap {
  return tapOf(receiver, tap.shift, textureSampleLevel(hiddenDepths, nearestTexel, tap.uv, tap.level).r, tap.uv, tap.level);
}

fn lightOf(tap: Tap, hidden: bool) -> vec4f {
  if (hidden) {
    return textureSampleLevel(hiddenLights, nearestTexel, tap.uv, tap.level);
  }
  return textureSampleLevel(lights, nearestTexel, tap.uv, tap.level);
}

// From the receiver, along eye axes.
fn offsetOf(receiver: Receiver, tap: Tap) -> vec3f {
  let cellSize = frame.cellShape * receiver.cellRadii;
  // The same value twice: the first is the shorter, and the second shares its work with `heightOf`.
  @if(ALCHEMY) let across = tap.shift * cellSize + rayOf(receiver, tap).xy * tap.depth;
  @if(!ALCHEMY) let across = tap.shift * tap.growth * cellSize + receiver.ray.xy * tap.depth;
  return vec3f(across, tap.depth);
}

fn rayOf(receiver: Receiver, tap: Tap) -> vec3f {
  return vec3f(receiver.ray.xy + tap.shift * frame.slope.xy, 1.0);
}

fn heightOf(receiver: Receiver, tap: Tap) -> f32 {
  return dot(vec3f(tap.shift * tap.growth, tap.depth), receiver.toHeight);
}

// Whether a point `distance` away is over `least` and `leastSlope` above the receiver's plane, by more than rounding explains.
fn standsOut(receiver: Receiver, tap: Tap, distance: f32, least: f32, leastSlope: f32) -> bool {
  return heightOf(receiver, tap) > (least + receiver.heightError) + (receiver.slopeError + leastSlope) * distance;
}

fn isRaised(receiver: Receiver, tap: Tap) -> bool {
  return standsOut(receiver, tap, length(offsetOf(receiver, tap)), 0.0, 0.0);
}
