// A slice of the horizon method holds the directions from the view vector down to the receiver's plane, on one side.
// The low 31 bits of a mask are equal shares of its cosine-weighted solid angle; 32 would need a shift by 32.
// Points in it are (along the slice, towards the camera), in radii.

import package::occlusion::fitted::{FAR_WIDENING, FRONT_WIDENING, OPEN_SIDE_PULL, LEAST_HEIGHT, LEAST_SLOPE, CHORD_HEIGHT, CHORD_STEPS};
import package::occlusion::frame::frame;
import package::occlusion::maths::{PI, TINY};
import package::occlusion::methods::beyondEdge::Beyond;
import package::occlusion::options::{SAMPLES, SECOND_LAYER};
import package::occlusion::packing::roundedIntoLowBits;
import package::occlusion::tap::{Receiver, Tap, standsOut};

override SLICES: i32 = 2;

const SLICE_BITS = 31.0;
const LEAST_FACING = 1e-3;

struct Slice {
  screenSlope: f32, // of the line at the receiver's z
  rayLength: f32,
  beyond: Beyond,
  planeCosine: f32, // between the view vector and the receiver's plane
  share: vec4f, // the share above a direction, as a cubic in its cosine with the view vector
  thickness: f32,
}

fn cubic(terms: vec4f, x: f32) -> f32 {
  return terms.x + x * (terms.y + x * (terms.z + x * terms.w));
}

// Crowds evenly spread unit directions around the view vector to where the cosine-weighted hemisphere lies.
// `tilt` is the normal's part across the view vector. The terms in pi make the density exact along and against it;
// the last leaves the cumulative share within 0.025 up to a tilt of 60 degrees, and 0.05 edge-on.
fn towardsOpenSide(direction: vec2f, tilt: vec2f) -> vec2f {
  let along = dot(tilt, direction);
  let warped = direction + tilt * (0.5 * PI + (0.5 * PI - 1.0) * along + OPEN_SIDE_PULL * (dot(tilt, tilt) - along * along));
  return warped * inverseSqrt(dot(warped, warped) + TINY);
}

// `normal` is in the slice, and `dither` in 0..1.
fn shareCubic(normal: vec2f, planeCosine: f32, dither: f32) -> vec4f {
  // Twice the integral of cos(angle to the normal) sin(t) dt from 0 to acos(c) is
  // normal.y (1 - c^2) + normal.x (acos(c) - c sqrt(1 - c^2)). The last factor is within 0.03 of this cubic.
  const TILT_LINEAR = -2.07;
  const LEAST_WHOLE = 1e-4;
  // Just under a whole bit, so that the ends of the slice stay put.
  const DITHER_RANGE = 0.96 / SLICE_BITS;
  let measure = vec4f(normal.y + 0.5 * PI * normal.x, TILT_LINEAR * normal.x, -normal.y, (-0.5 * PI - TILT_LINEAR) * normal.x);
  let share = measure * (1.0 / max(cubic(measure, planeCosine), LEAST_WHOLE));
  return vec4f(share.x + (dither - 0.5) * DITHER_RANGE, share.yzw);
}

// Few steps pass over occluders near the sphere's surface, so they get a larger one.
fn chordHeight() -> f32 {
  return mix(1.0, CHORD_HEIGHT, min(CHORD_STEPS * f32(SLICES) / f32(SAMPLES), 1.0));
}

fn cosineOf(point: vec2f) -> f32 {
  return point.y * inverseSqrt(point.x * point.x + (point.y * point.y + TINY));
}

fn bitsAbove(slice: Slice, cosine: f32) -> u32 {
  return roundedIntoLowBits(saturate(cubic(slice.share, cosine)) * SLICE_BITS) & 31u;
}

// The bits of a solid from `tap` to `thickness` behind it, as far as that lies within the radius and above the
// receiver's plane. A sample also stands for part of the `gap` to the next: few steps would else find less than many.
fn bitsBlocked(receiver: Receiver, slice: Slice, tap: Tap, along: f32, gap: f32, thickness: f32) -> u32 {
  let depth = tap.depth + slice.beyond.slope * saturate(along - slice.beyond.edge);
  let x = along * (1.0 + depth * receiver.growth);
  let y = x * slice.screenSlope - depth * slice.rayLength;
  let halfChord = select(chordHeight() - x * x, sqrt(max(1.0 - x * x, 0.0)), SECOND_LAYER);
  let front = min(y + FRONT_WIDENING * gap, halfChord);
  let back = max(y - thickness, -halfChord);
  let belowNear = 0x7fffffffu >> bitsAbove(slice, cosineOf(vec2f(x, front)));
  let aboveFar = bitcast<i32>(0x80000000u) >> bitsAbove(slice, max(cosineOf(vec2f(x + gap * FAR_WIDENING, back)), slice.planeCosine));
  return bitcast<u32>(aboveFar) & select(0u, belowNear, (front > back) & standsOut(receiver, tap, x + abs(y), frame.bias + LEAST_HEIGHT * receiver.cellRadii, LEAST_SLOPE));
}
