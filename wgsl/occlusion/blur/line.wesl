// A row or column of cells to blur, and its taps as read from the textures.

import package::occlusion::frame::{frame, nearestTexel, toOrFromNearness};
import package::occlusion::packing::decodeDirection;
import package::occlusion::pyramid::{depths, pyramidUvOf};
import package::occlusion::signals::{bentTexel, bounceTexel, signalUv, surfaceTexel};

override VERTICAL = false;

// The nearness of a cell that is not shaded: off every plane, so that it gets no weight.
const OUTSIDE = 0x1p60;
// What a tap's visibility and normal are multiplied by.
const TAP_SCALE = vec2f(1.0);

// `along` on the blurred axis, and `across` on the other.
fn onAxis(along: f32, across: f32) -> vec2f {
  return select(vec2f(along, across), vec2f(across, along), VERTICAL);
}

fn alongAxis(value: vec2f) -> f32 {
  return select(value.x, value.y, VERTICAL);
}

struct Line {
  start: vec2f, // the cell that taps count from
  slot: u32, // in workgroup memory, of the first pair that its taps can reach
}

struct BlurTap {
  nearness: f32,
  visibility: f32,
  normal: vec3f,
  bounce: vec3f,
  bent: vec3f,
}

// With the normal still encoded.
fn readCell(cell: vec2f) -> BlurTap {
  let uv = signalUv(cell);
  let surface = surfaceTexel(uv);
  let shaded = (alongAxis(cell) >= alongAxis(frame.firstShaded)) & (alongAxis(cell) <= alongAxis(frame.lastShaded));
  let nearness = toOrFromNearness(textureSampleLevel(depths, nearestTexel, pyramidUvOf(cell), 0.0).r);
  return BlurTap(select(OUTSIDE, nearness, shaded), surface.r, surface.gba, bounceTexel(uv), bentTexel(uv));
}

fn fetchTap(line: Line, along: i32) -> BlurTap {
  var tap = readCell(select(line.start + vec2f(f32(along), 0.0), line.start + vec2f(0.0, f32(along)), VERTICAL));
  tap.normal = decodeDirection(tap.normal);
  return tap;
}

fn fetchPair(line: Line, pair: i32) -> array<BlurTap, 2> {
  return array(fetchTap(line, 2 * pair), fetchTap(line, 2 * pair + 1));
}
