// A slice of the horizon method holds the directions from the view vector down to the receiver's plane, on one side.
// The low 31 bits of a mask are equal shares of its cosine-weighted solid angle; 32 would need a shift by 32.
// Points in it are (along the slice, towards the camera), in radii.

import package::gpu::maths::tiny;
import package::occlusion::fitted::{CHORD_HEIGHT, FAR_WIDENING, FRONT_WIDENING, LAYERED_REACH, LAYERED_WIDENING, LEAST_SLOPE};
import package::occlusion::frame::{facingOf, frame};
import package::occlusion::methods::beyondEdge::{Beyond, beyondEdge};
import package::occlusion::methods::hemisphereShares::{cubic, shareCubic, towardsOpenSide};
import package::occlusion::options::SECOND_LAYER;
import package::occlusion::tap::{Receiver, Tap, thicknessOf};

override SLICES: i32 = 2;

const SLICE_BITS = 31.0;
// Keeps rounding from taking a share of 0 or 1 to the bit beside it.
const DITHER_MARGIN = 0.02;

struct Slice {
  shiftPerRadius: vec2f, // in grid UV, for each radius along it
  screenSlope: f32, // y gained for each unit of x, at constant z
  rayLength: f32,
  planeCosine: f32, // between the view vector and the receiver's plane
  bits: vec4f, // `shareCubic` in bits, with the dither that decides where they round
  thicknessStep: f32, // in place of the receiver's
  leastHeight: f32, // of an occluder above the receiver's plane,
  leastSlope: f32, // and more for each radius of distance
  beyond: Beyond,
}

// `normal` is the hemisphere's axis. `direction` is a unit vector around the view vector, before slices are crowded
// to the open side.
fn sliceAt(receiver: Receiver, normal: vec3f, direction: vec2f, dither: f32, thicknessStep: f32) -> Slice {
  // Directions around the view vector are those of the picture's plane, turned the shortest way that takes the view
  // axis to the ray. `tilt` is the normal in those terms, and `heading` the slice's direction back on that plane.
  let ray = receiver.ray.xy;
  let rayLength = length(receiver.ray);
  let tilt = normal.xy - ray * ((dot(ray, normal.xy) / (rayLength + 1.0) + normal.z) / rayLength);
  let around = towardsOpenSide(direction, tilt);
  let heading = around + ray * (dot(ray, around) / (rayLength + 1.0));
  let shiftPerRadius = heading * frame.gridUvShape * receiver.cellsPerRadius;

  let normalInSlice = vec2f(dot(around, tilt), facingOf(normal, receiver.ray) / rayLength);
  let planeCosine = -normalize(normalInSlice).x;
  let rounding = mix(DITHER_MARGIN, 1.0 - DITHER_MARGIN, dither);
  let bits = shareCubic(normalInSlice, planeCosine) * SLICE_BITS + vec4f(rounding, 0.0, 0.0, 0.0);
  return Slice(
    shiftPerRadius,
    -dot(ray, around),
    rayLength,
    planeCosine,
    bits,
    thicknessStep,
    frame.bias + receiver.heightError,
    receiver.slopeError + LEAST_SLOPE,
    beyondEdge(receiver, heading, shiftPerRadius),
  );
}

// Between the view vector and a point.
fn cosineOf(point: vec2f) -> f32 {
  return point.y * inverseSqrt(point.x * point.x + (point.y * point.y + tiny));
}

// The bits of the directions that lie farther from the view vector than the one with this cosine.
// Bit 30 is at the view vector, and bit 0 at the plane. `u32` takes what is negative to 0.
fn bitsBelow(slice: Slice, cosine: f32) -> u32 {
  return 0x7fffffffu >> min(u32(cubic(slice.bits, cosine)), u32(SLICE_BITS));
}

// Half the chord that the sphere of the radius cuts from the view ray x away. The sphere is enlarged to make up for
// occluders that are hidden, and cut as a parabola, which spares a root.
fn halfChordAt(x: f32) -> f32 {
  return CHORD_HEIGHT - x * x;
}

// How much more a tap stands for, in gaps to the next: few steps would else find less than many.
struct Widening {
  front: f32, // towards the camera
  back: f32,
  far: f32, // onwards along the slice
}

fn wideningOf(tap: Tap) -> Widening {
  if (tap.isHidden) {
    // It also stands for the sides that no layer shows.
    return Widening(1.0, 1.0, FAR_WIDENING);
  }
  if (SECOND_LAYER) {
    return Widening(LAYERED_WIDENING, 0.0, LAYERED_WIDENING);
  }
  return Widening(FRONT_WIDENING, 0.0, FAR_WIDENING);
}

// A tap in the slice, which is `along` it on screen.
fn pointOf(receiver: Receiver, slice: Slice, tap: Tap, along: f32) -> vec2f {
  // Past the picture's edge, the first layer follows its plane at the edge.
  let depth = tap.offset.z + select(slice.beyond.slope * saturate(along - slice.beyond.edge), 0.0, tap.isHidden);
  // A step on screen is longer where it is deeper.
  let x = along * (1.0 + depth * receiver.growth);
  return vec2f(x, x * slice.screenSlope - depth * slice.rayLength);
}

// Of the solid that reaches `thickness` behind `point`, the point that is nearest to the receiver.
fn nearestOf(point: vec2f, thickness: f32) -> vec2f {
  return vec2f(point.x, clamp(0.0, point.y - thickness, point.y));
}

// Whether a march with a radius `scale` times as short would have counted `tap`.
fn isWithinShorter(receiver: Receiver, slice: Slice, tap: Tap, along: f32, scale: f32) -> bool {
  let nearest = nearestOf(pointOf(receiver, slice, tap, along), thicknessOf(tap, slice.thicknessStep)) * scale;
  return (along * scale < 1.0) & (abs(nearest.y) < halfChordAt(nearest.x));
}

// The bits of the solid behind `tap`, as far as that lies within the radius and above the receiver's plane. The tap is
// `along` the slice on screen, and `gap` before the next.
fn bitsBlocked(receiver: Receiver, slice: Slice, tap: Tap, along: f32, gap: f32) -> u32 {
  let point = pointOf(receiver, slice, tap, along);
  let x = point.x;
  let y = point.y;
  // The solid's front and back along the view ray, cut to the sphere. It blocks the directions between them.
  let widening = wideningOf(tap);
  let thickness = thicknessOf(tap, slice.thicknessStep);
  let front = min(y + widening.front * gap, halfChordAt(x));
  let back = max(y - thickness - widening.back * gap, -halfChordAt(x));
  let belowFront = bitsBelow(slice, cosineOf(vec2f(x, front)));
  let belowBack = bitsBelow(slice, max(cosineOf(vec2f(x + widening.far * gap, back)), slice.planeCosine));
  let leastHeight = slice.leastHeight + slice.leastSlope * (x + abs(y));
  // With two layers, some of the solid must lie within the sphere itself, so that a thing in mid-air leaves no halo.
  let nearest = nearestOf(point, thickness);
  let isInReach = (front > back) & (!SECOND_LAYER | (dot(nearest, nearest) < LAYERED_REACH));
  return select(0u, belowFront & ~belowBack, isInReach & (tap.height > leastHeight));
}
