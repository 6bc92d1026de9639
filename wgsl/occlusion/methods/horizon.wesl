// Horizon search (Jimenez et al. 2016) with visibility bitmasks (Therrien et al. 2023). slice.wesl has the geometry.

import package::gpu::maths::unitOr;
import package::occlusion::fitted::{BOUNCE_GAIN, COMPACT_GAIN, THICKEST_GUESS, THINNEST_GUESS, LONGEST_MARCH, FIRST_STEP, MARCH_END};
import package::occlusion::frame::{frame, radiusAt};
import package::occlusion::maths::directionAt;
import package::occlusion::methods::beyondEdge::beyondEdge;
import package::occlusion::methods::gathered::Gathered;
import package::occlusion::methods::secondLayer::thicknessesAt;
import package::occlusion::methods::sender::sentShare;
import package::occlusion::methods::slice::{LEAST_FACING, SLICES, SLICE_BITS, Slice, bitsBlocked, shareCubic, towardsOpenSide};
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::packing::halfAsDirection;
import package::occlusion::tap::{FINE_SPACING, Receiver, Tap, hiddenTap, lightOf, offsetOf, receiverAt, tapAt};

// A slice so far: its blocked bits, and the sums of `Gathered` in bits.
struct March {
  mask: u32,
  light: vec3f,
  blocked: vec3f,
}

// The bits that `tap` is the first to block carry its light and its direction.
fn withBits(receiver: Receiver, before: March, tap: Tap, along: f32, bits: u32, hidden: bool) -> March {
  var march = before;
  march.mask |= bits;
  if (BLEED || BENT_NORMALS) {
    let count = f32(countOneBits(bitcast<i32>(bits & ~before.mask)));
    if (count > 0.0) {
      if (BENT_NORMALS) {
        march.blocked += unitOr(offsetOf(receiver, tap), vec3f(0.0)) * count;
      }
      if (BLEED) {
        let light = lightOf(tap, hidden);
        march.light += light.rgb * (count * sentShare(receiver, tap, light, along, COMPACT_GAIN));
      }
    }
  }
  return march;
}

fn withTwoLayers(receiver: Receiver, slice: Slice, tap: Tap, along: f32, gap: f32, before: March) -> March {
  let behind = hiddenTap(receiver, tap);
  let thicknesses = thicknessesAt(receiver, tap, behind, slice.thickness);
  // A receiver behind a solid's front sees its back.
  let seesBack = thicknesses.isSolid & (dot(halfAsDirection(lightOf(tap, false).a), offsetOf(receiver, tap)) > 0.0);
  let march = withBits(receiver, before, tap, along, bitsBlocked(receiver, slice, tap, along, gap, thicknesses.visible), seesBack);
  return withBits(receiver, march, behind, along, bitsBlocked(receiver, slice, behind, along, gap, thicknesses.hidden), true);
}

// Marches in steps that grow evenly.
fn marchSlice(receiver: Receiver, slice: Slice, placePerRadius: vec2f, steps: i32, shift: f32, sums: March) -> March {
  // Far beyond the picture there is nothing more to learn.
  let end = min(MARCH_END, LONGEST_MARCH * frame.lastCell.y * receiver.cellRadii);
  let first = FIRST_STEP * receiver.cellRadii;
  let growth = max(end - first, 0.0) / f32(steps * steps);
  let spacingPerRadius = receiver.cellsPerRadius * FINE_SPACING;
  var along = first + growth * shift * shift;
  // To the next sample.
  var gap = growth * (2.0 * shift + 1.0);
  var march = March(0u, sums.light, sums.blocked);
  var step = 0;
  // As a `for` it would be unrolled, which takes twice the registers.
  loop {
    let tap = tapAt(receiver, receiver.place + placePerRadius * along, along * spacingPerRadius);
    if (SECOND_LAYER) {
      march = withTwoLayers(receiver, slice, tap, along, gap, march);
    } else {
      march = withBits(receiver, march, tap, along, bitsBlocked(receiver, slice, tap, along, gap, slice.thickness * tap.bulk), false);
    }
    continuing {
      along += gap;
      gap += 2.0 * growth;
      step++;
      break if step == steps;
    }
  }
  return march;
}

// Where the steps fall, how bits round, and the thickness. From slice to slice they move by irrational shares, so
// that each spreads evenly.
fn choicesOf(index: f32, noise: vec2f) -> vec3f {
  const STEPS = vec2f(0.61803399, 0.41421356);
  const DITHER_CYCLES = 4.0;
  let shift = fract(noise.y + index * STEPS.x);
  return vec3f(shift, fract(shift * DITHER_CYCLES + noise.x), fract(noise.y + index * STEPS.y));
}

// Directions around the view vector are those of the picture's plane, turned the shortest way that takes the view
// axis to the ray. This is the normal's part in those terms.
fn acrossRay(ray: vec2f, normal: vec3f) -> vec2f {
  let rayLength = sqrt(dot(ray, ray) + 1.0);
  return normal.xy - ray * ((dot(ray, normal.xy) / (rayLength + 1.0) + normal.z) / rayLength);
}

fn gather(cell: vec2f, z: f32, normal: vec3f, radii: f32, noise: vec2f) -> Gathered {
  let receiver = receiverAt(cell, z, normal, radiusAt(z) * radii);
  let tilt = acrossRay(receiver.ray.xy, normal);
  var march: March;
  var blockedBits = 0;
  for (var i = 0; i < SLICES; i++) {
    // Worked out again for each slice, as keeping them would take four registers.
    let ray = receiver.corner * frame.slope.xy + frame.snappedSlope;
    let rayLength = sqrt(dot(ray, ray) + 1.0);
    let choices = choicesOf(f32(i), noise);
    let around = towardsOpenSide(directionAt((f32(i) + noise.x) / f32(SLICES)), tilt);
    let outwards = ray * (dot(ray, around) / (rayLength + 1.0));
    // The normal, along the slice and towards the camera, times `rayLength`.
    let inSlice = vec2f(dot(around, tilt) * rayLength, max(-receiver.toHeight.z, LEAST_FACING));
    var slice: Slice;
    slice.screenSlope = -dot(ray, around);
    slice.rayLength = rayLength;
    let placePerRadius = (around + outwards) * frame.placePerShift * receiver.cellsPerRadius;
    slice.beyond = beyondEdge(receiver.place, placePerRadius, around + outwards, ray);
    slice.planeCosine = -inSlice.x * inverseSqrt(dot(inSlice, inSlice));
    slice.share = shareCubic(inSlice, slice.planeCosine, choices.y);
    slice.thickness = frame.thickness / radii * (THINNEST_GUESS + (THICKEST_GUESS - THINNEST_GUESS) * choices.z * choices.z);
    let steps = SAMPLES / SLICES + select(0, 1, i < SAMPLES % SLICES);
    march = marchSlice(receiver, slice, placePerRadius, steps, choices.x, march);
    blockedBits += countOneBits(bitcast<i32>(march.mask));
  }
  // `towardsOpenSide` makes a bit the same share of the hemisphere in every slice.
  let bitShare = 1.0 / (SLICE_BITS * f32(SLICES));
  return Gathered(1.0 - f32(blockedBits) * bitShare, march.light * (bitShare * BOUNCE_GAIN), march.blocked * bitShare);
}
