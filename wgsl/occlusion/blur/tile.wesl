// The workgroup's memory: a few lines of taps, each with an apron of MOST_TAPS at both ends.

import package::occlusion::blur::line::{Address, BlurTap};
import package::occlusion::options::{BENT_NORMALS, BLEED};
import package::occlusion::signals::Signal;

const LINES = 4u;
const LINE_TAPS = 64u;
const MOST_TAPS = 8u;
const LOADED_TAPS = LINE_TAPS + 2u * MOST_TAPS;
// A slot holds two taps, which halves the indices to be clamped and scaled.
const SLOTS = LINES * LOADED_TAPS / 2u;

// In half floats, which hold more than the textures' bytes, and which a card multiplies without unpacking.
struct PackedSurface {
  nearness: f32,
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
  surfaces[slot][side] = PackedSurface(tap.nearness, visibilityAndX, pack2x16float(signal.normal.yz));
  if (BLEED) {
    bounces[2u * slot + side] = vec2u(pack2x16float(signal.bounce.rg), bitcast<u32>(signal.bounce.b));
  }
  if (BENT_NORMALS) {
    bents[2u * slot + side] = pack4x8snorm(vec4f(signal.bent, 0.0));
  }
}

fn readTap(address: Address, taps: i32) -> BlurTap {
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
  return BlurTap(surface.nearness, signal);
}
