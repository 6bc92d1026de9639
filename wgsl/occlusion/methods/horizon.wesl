// Horizon search (Jimenez et al. 2016) with visibility bitmasks (Therrien et al. 2023). Each point marches along a few
// slices on screen, and each sample sets the bits of the directions that it blocks. slice.wesl has the geometry.

import package::gpu::maths::{directionAt, goldenStep, tiny, unitOr};
import package::occlusion::fitted::{MOST_AXIS_TILT, THICKEST_GUESS, THINNEST_GUESS};
import package::occlusion::frame::frame;
import package::occlusion::methods::gathered::Gathered;
import package::occlusion::methods::emitter::{emittedShare, emitterAt};
import package::occlusion::methods::slice::{SLICES, SLICE_BITS, Slice, bitsBlocked, isWithinShorter, sliceAt};
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::tap::{Receiver, Tap, hiddenTap, tapAt, withReach};

// The blocked bits of the present slice, and the sums of `Gathered` over all slices so far, in bits.
struct March {
  isFar: bool, // whether it is `gatherBeyondRadius`'s,
  nearBits: f32, // which leaves these bits to the estimate
  mask: u32,
  light: vec3f,
  blocked: vec3f,
}

// The bits that `tap` is the first to block carry its light and its direction.
fn withTap(before: March, receiver: Receiver, slice: Slice, tap: Tap, along: f32, gap: f32) -> March {
  let bits = bitsBlocked(receiver, slice, tap, along, gap);
  var march = before;
  march.mask |= bits;
  var newBits = f32(countOneBits(bits & ~before.mask));
  if (march.isFar && isWithinShorter(receiver, slice, tap, along, frame.bleedRadius)) {
    march.nearBits += newBits;
    newBits = 0.0;
  }
  if (BENT_NORMALS) {
    march.blocked += unitOr(tap.offset, vec3f(0.0)) * newBits;
  }
  if (BLEED && newBits > 0.0) {
    let emitter = emitterAt(tap);
    march.light += emitter.radiance * (newBits * emittedShare(emitter, tap));
  }
  return march;
}

// Step i lies ((i + shift) / steps)² of the way from the next cell to the radius, so the gaps grow evenly.
fn marchSlice(receiver: Receiver, slice: Slice, steps: i32, shift: f32, sums: March) -> March {
  let first = receiver.cellRadii;
  // More than a picture's height away, there is little left to read.
  let end = min(1.0, frame.lastCell.y * receiver.cellRadii);
  let unit = max(end - first, 0.0) / f32(steps * steps);
  var along = first + unit * shift * shift;
  var gap = unit * (2.0 * shift + 1.0);
  var march = sums;
  march.mask = 0u;
  for (var step = 0; step < steps; step++) {
    let tap = tapAt(receiver, receiver.gridUv + slice.shiftPerRadius * along);
    march = withTap(march, receiver, slice, tap, along, gap);
    if (SECOND_LAYER) {
      march = withTap(march, receiver, slice, hiddenTap(receiver, tap), along, gap);
    }
    along += gap;
    gap += 2.0 * unit;
  }
  return march;
}

// Directions are weighed around the caller's normal, so that a smooth mesh's facets do not show. It tilts only so far
// from the plane, which still decides what can occlude.
fn hemisphereAxis(receiver: Receiver) -> vec3f {
  let tilt = receiver.callersNormal - receiver.normal;
  return normalize(receiver.normal + tilt * saturate(MOST_AXIS_TILT * inverseSqrt(dot(tilt, tilt) + tiny)));
}

fn marchSlices(receiver: Receiver, noise: vec2f, isFar: bool) -> Gathered {
  // A second irrational step, √2 - 1, and how often the dither runs through its range while the shift does once.
  const SILVER_STEP = 0.41421356;
  const DITHER_CYCLES = 4.0;
  let axis = hemisphereAxis(receiver);
  var march: March;
  march.isFar = isFar;
  var blockedBits = 0u;
  for (var i = 0; i < SLICES; i++) {
    // Where the steps fall, how bits round, and the thickness: each spreads evenly over the slices and the cells.
    let shift = fract(noise.y + f32(i) * goldenStep);
    let dither = fract(shift * DITHER_CYCLES + noise.x);
    let guess = mix(THINNEST_GUESS, THICKEST_GUESS, fract(noise.y + f32(i) * SILVER_STEP));
    let direction = directionAt((f32(i) + noise.x) / f32(SLICES));
    let slice = sliceAt(receiver, axis, direction, dither, receiver.thicknessStep * guess);
    march = marchSlice(receiver, slice, SAMPLES / SLICES + i32(i < SAMPLES % SLICES), shift, march);
    blockedBits += countOneBits(march.mask);
  }
  // A bit is the same share of the hemisphere in every slice.
  let bitShare = 1.0 / max(SLICE_BITS * f32(SLICES) - march.nearBits, 1.0);
  return Gathered(1.0 - (f32(blockedBits) - march.nearBits) * bitShare, march.light * bitShare, march.blocked * bitShare);
}

fn gather(receiver: Receiver, noise: vec2f) -> Gathered {
  return marchSlices(receiver, noise, false);
}

// What lies from the radius to `bleedRadius` radii, in shares of the directions that nothing nearer blocks.
fn gatherBeyondRadius(receiver: Receiver, noise: vec2f) -> Gathered {
  return marchSlices(withReach(receiver, frame.bleedRadius), noise, true);
}
