// A line of taps to blur: every `blurStep`-th cell of a row or column.

import package::occlusion::frame::{frame, invertDepth};
import package::occlusion::options::{BENT_NORMALS, BLEED};
import package::occlusion::signals::{Signal, loadSignal, shadedDepth};

override VERTICAL = false;

// The inverse depth of a cell beyond the picture: off every plane, so that it gets no weight.
const OUTSIDE = 0x1p60;

// `along` on the blurred axis, and `across` on the other.
fn onAxis(along: f32, across: f32) -> vec2f {
  return select(vec2f(along, across), vec2f(across, along), VERTICAL);
}

fn alongAxis(value: vec2f) -> f32 {
  return select(value.x, value.y, VERTICAL);
}

// Where a tap is, in the textures and in workgroup memory.
struct Address {
  cell: vec2f,
  slot: u32, // where the workgroup kernel keeps the first of its taps
}

// The cell of tap `along` on line `across`. With a step above 1, lines of each `phase` interleave.
fn cellOnLine(along: u32, across: u32, phase: u32) -> vec2f {
  return frame.firstShaded + onAxis(f32(along) * frame.blurStep + f32(phase), f32(across));
}

// The cell that lies this many taps further along.
fn cellAfter(cell: vec2f, taps: i32) -> vec2f {
  let along = alongAxis(cell) + f32(taps) * frame.blurStep;
  return select(vec2f(along, cell.y), vec2f(cell.x, along), VERTICAL);
}

struct BlurTap {
  inverseDepth: f32,
  signal: Signal,
}

// From the textures.
fn loadTap(address: Address, taps: i32) -> BlurTap {
  let cell = cellAfter(address.cell, taps);
  let isInside = (alongAxis(cell) >= alongAxis(frame.firstShaded)) & (alongAxis(cell) <= alongAxis(frame.lastShaded));
  return BlurTap(select(OUTSIDE, invertDepth(shadedDepth(cell)), isInside), loadSignal(cell));
}

// ---- The workgroup's memory: a few lines of taps, each with an apron of MOST_TAPS at both ends.

const LINES = 4u;
const LINE_TAPS = 64u;
const MOST_TAPS = 8u;
const LOADED_TAPS = LINE_TAPS + 2u * MOST_TAPS;
// A slot holds two taps, which halves the indices to be clamped and scaled.
const SLOTS = LINES * LOADED_TAPS / 2u;

// In half floats, which hold more than the textures' bytes, and which a card multiplies without unpacking.
struct PackedSurface {
  inverseDepth: f32,
  visibilityAndX: u32,
  yAndZ: u32,
}

var<workgroup> surfaces: array<array<PackedSurface, 2>, SLOTS>;
// Tap by tap: read in pairs, these would take more registers.
var<workgroup> bounces: array<vec2u, select(1u, 2u * SLOTS, BLEED)>;
var<workgroup> bents: array<u32, select(1u, 2u * SLOTS, BENT_NORMALS)>;

fn keepTap(slot: u32, side: u32, tap: BlurTap) {
  let signal = tap.signal;
  let visibilityAndX = pack2x16float(vec2f(signal.visibility, signal.normal.x));
  surfaces[slot][side] = PackedSurface(tap.inverseDepth, visibilityAndX, pack2x16float(signal.normal.yz));
  if (BLEED) {
    bounces[2u * slot + side] = vec2u(pack2x16float(signal.bounce.rg), bitcast<u32>(signal.bounce.b));
  }
  if (BENT_NORMALS) {
    bents[2u * slot + side] = pack4x8snorm(vec4f(signal.bent, 0.0));
  }
}

fn keptTap(address: Address, taps: i32) -> BlurTap {
  let slot = address.slot + (MOST_TAPS + u32(taps)) / 2u;
  let side = (MOST_TAPS + u32(taps)) % 2u;
  let surface = surfaces[slot][side];
  let visibilityAndX = unpack2x16float(surface.visibilityAndX);
  var signal = Signal(visibilityAndX.x, vec3f(visibilityAndX.y, unpack2x16float(surface.yAndZ)), vec3f(0.0), vec3f(0.0));
  if (BLEED) {
    signal.bounce = vec3f(unpack2x16float(bounces[2u * slot + side].x), bitcast<f32>(bounces[2u * slot + side].y));
  }
  if (BENT_NORMALS) {
    signal.bent = unpack4x8snorm(bents[2u * slot + side]).xyz;
  }
  return BlurTap(surface.inverseDepth, signal);
}
