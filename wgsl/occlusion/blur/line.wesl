// A line of taps to blur: every `blurStep`-th cell of a row or column.

import package::occlusion::frame::{frame, toOrFromNearness};
import package::occlusion::signals::{Signal, loadSignal, shadedDepth};

override VERTICAL = false;

// The nearness of a cell beyond the picture: off every plane, so that it gets no weight.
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
  nearness: f32,
  signal: Signal,
}

// From the textures.
fn readTap(address: Address, taps: i32) -> BlurTap {
  let cell = cellAfter(address.cell, taps);
  let isInside = (alongAxis(cell) >= alongAxis(frame.firstShaded)) & (alongAxis(cell) <= alongAxis(frame.lastShaded));
  return BlurTap(select(OUTSIDE, toOrFromNearness(shadedDepth(cell)), isInside), loadSignal(cell));
}
