// Alchemy ambient obscurance (McGuire et al. 2011), with lengths in radii.

import package::occlusion::fitted::{ALCHEMY_BOUNCE, ALCHEMY_COMPACT_GAIN, CROWDING, DEEPEST_OCCLUDER, DISC_LEAN, DISC_START, FADE_END, FADE_WIDTH};
import package::occlusion::fitted::{FAR_WEIGHT, LEAST_SINE, LIGHT_FADE_END, LIGHT_FADE_RATE, SLANT_SOFTENING, NEAREST_OCCLUDER, ONE_SIDED_CROWDING, SMOOTH_GAIN, SOLID_THICKNESS, STEP_SPIRAL_POWER, THINNEST_WEIGHT, WIDEST_DISC};
import package::occlusion::frame::{cellHeightAt, frame, radiusAt};
import package::occlusion::maths::{largestOrZero, smallerSize};
import package::occlusion::methods::disc::{PATTERN_RANDOM, discAfter, discOf, discPoint};
import package::occlusion::methods::gathered::Gathered;
import package::occlusion::methods::patchLight::{lightOfPatches, patchLight};
import package::occlusion::methods::secondLayer::thicknessesAt;
import package::occlusion::methods::sender::sentShare;
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::packing::halfAsDirection;
import package::occlusion::tap::{FINE_SPACING, Receiver, Tap, hiddenTap, isOnGrid, isRaised, lightOf, offsetOf, rayOf, receiverAt, tapAt};

override FALLOFF_SMOOTH = true;

const EPSILON = 1e-4;
// Where distances grow from sample to sample, this many share a level of the pyramid. A power of 2.
const LEVEL_RUN = 4;

// The published term.
fn steppedObscurance(receiver: Receiver, tap: Tap, bias: f32) -> f32 {
  let offset = offsetOf(receiver, tap);
  let height = dot(offset, receiver.normal) - bias;
  let counts = (height > 0.0) & (dot(offset, offset) <= 1.0) & isRaised(receiver, tap);
  return select(0.0, height / (dot(offset, offset) + EPSILON), counts);
}

// Like the published term, it grows with height and falls with distance, but it is bounded, so that a crease does not
// darken as the picture resolves nearer points. It fades by the nearest point of a solid that reaches `thickness` times
// `bulk` back, so pillars still shade what they hide, and thin things count for less.
fn smoothObscurance(receiver: Receiver, tap: Tap, bias: f32, thickness: f32, bulk: f32) -> f32 {
  let offset = offsetOf(receiver, tap);
  let acrossSquared = offset.x * offset.x + (offset.y * offset.y + EPSILON * EPSILON);
  let nearestDepth = largestOrZero(tap.depth, -tap.depth - thickness * bulk);
  let fadeEnd = select(FADE_END, 1.0 + 0.5 * FADE_WIDTH, SECOND_LAYER);
  let fade = saturate(fadeEnd / FADE_WIDTH - (acrossSquared + nearestDepth * nearestDepth) * (1.0 / FADE_WIDTH));
  let solidity = saturate(THINNEST_WEIGHT + bulk * (thickness * ((1.0 - THINNEST_WEIGHT) / SOLID_THICKNESS)));
  let perDistance = inverseSqrt(acrossSquared + tap.depth * tap.depth);
  let height = offset.x * receiver.normal.x + (offset.y * receiver.normal.y + (offset.z * receiver.normal.z - (bias + receiver.heightError)));
  let sine = saturate(height * perDistance - (receiver.slopeError + LEAST_SINE));
  return fade * solidity * (sine * sine + sine) * saturate(perDistance * NEAREST_OCCLUDER + FAR_WEIGHT);
}

// Occluders hide each other, and most where they lie to one side: a wall takes half of the sky, however near it is.
// `obscured` is the terms' mean, and `oneSided` the length of that of their directions.
fn crowded(obscured: f32, oneSided: f32) -> f32 {
  return obscured / (1.0 + ONE_SIDED_CROWDING * oneSided + CROWDING * obscured);
}

// The light of a sample that obscures by `term`, and its weight. `across` is as `sentShare` takes it.
fn smoothLight(receiver: Receiver, tap: Tap, light: vec4f, term: f32, across: f32) -> vec4f {
  let offset = offsetOf(receiver, tap);
  let within = saturate(LIGHT_FADE_END - dot(offset, offset) * LIGHT_FADE_RATE);
  // A sender that the camera sees at a slant is larger than its pixels.
  let sender = halfAsDirection(light.a);
  let slant = 1.0 / (abs(dot(sender, rayOf(receiver, tap))) * inverseSqrt(dot(sender, sender)) + SLANT_SOFTENING);
  return vec4f(light.rgb, 1.0) * (term * within * slant * sentShare(receiver, tap, light, across, ALCHEMY_COMPACT_GAIN));
}

fn obscurance(receiver: Receiver, tap: Tap, bias: f32, thickness: f32, bulk: f32) -> f32 {
  if (FALLOFF_SMOOTH) {
    return smoothObscurance(receiver, tap, bias, thickness, bulk);
  }
  return steppedObscurance(receiver, tap, bias);
}

fn gather(cell: vec2f, z: f32, normal: vec3f, radii: f32, noise: vec2f) -> Gathered {
  var radius = radiusAt(z) * radii;
  var lean = vec2f(0.0);
  var start = 0.0;
  if (FALLOFF_SMOOTH) {
    // A disc far larger than the picture would spend its samples outside.
    radius = min(radius, WIDEST_DISC * (frame.lastCell.y + 1.0) * cellHeightAt(z));
    // The disc leans to the side that the surface faces, where its occluders show.
    lean = DISC_LEAN * normal.xy * frame.placePerShift / FINE_SPACING;
    start = DISC_START * FINE_SPACING;
  }
  let receiver = receiverAt(cell, z, normal, radius);
  let bias = frame.bias + frame.distanceBias * abs(z) * receiver.perRadius;
  let thickness = frame.thickness * radiusAt(z) * receiver.perRadius;
  let mostBulk = DEEPEST_OCCLUDER / max(thickness, EPSILON);
  var sides = vec2f(0.0);
  let placePerSpacing = abs(frame.placePerShift) / FINE_SPACING;
  let share = 2.0 * frame.intensity / f32(SAMPLES);
  var obscured = 0.0;
  var directions = vec3f(0.0);
  var patches = vec4f(0.0);
  var disc = discOf(noise, start, receiver.cellsPerRadius * FINE_SPACING, select(STEP_SPIRAL_POWER, 2.0, FALLOFF_SMOOTH));
  var levelSpacing = 0.0;
  for (var i = 0; i < SAMPLES; i++) {
    let point = discPoint(disc, i);
    disc = discAfter(disc, point);
    let spacing = point.distance;
    let place = receiver.place + (point.direction * placePerSpacing + lean) * spacing;
    levelSpacing = select(levelSpacing, spacing, PATTERN_RANDOM || (i & (LEVEL_RUN - 1)) == 0);
    var tap = tapAt(receiver, place, levelSpacing);
    var term = obscurance(receiver, tap, bias, thickness, smallerSize(tap.bulk, mostBulk));
    var hidden = false;
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      let thicknesses = thicknessesAt(receiver, tap, behind, thickness);
      term = obscurance(receiver, tap, bias, thicknesses.visible, 1.0);
      let hiddenTerm = obscurance(receiver, behind, bias, thicknesses.hidden, 1.0);
      hidden = hiddenTerm > term;
      if (hidden) {
        tap = behind;
        term = hiddenTerm;
      }
    }
    term = select(0.0, term, FALLOFF_SMOOTH || isOnGrid(place));
    obscured += term;
    sides += term * point.direction;
    if (BENT_NORMALS && term > 0.0) {
      directions += normalize(offsetOf(receiver, tap)) * min(term * share * select(1.0, 0.5 * SMOOTH_GAIN, FALLOFF_SMOOTH), 2.0 / f32(SAMPLES));
    }
    if (BLEED && term > 0.0) {
      let light = lightOf(tap, hidden);
      if (FALLOFF_SMOOTH) {
        patches += smoothLight(receiver, tap, light, term, spacing * (receiver.cellRadii / FINE_SPACING));
      } else {
        patches += patchLight(receiver, tap, light, point.area);
      }
    }
  }
  var visibility = 1.0 - share * obscured;
  if (FALLOFF_SMOOTH) {
    let occlusion = crowded(obscured / f32(SAMPLES), length(sides) / f32(SAMPLES));
    // The root makes a contrast of 2 physical.
    visibility = sqrt(saturate(1.0 - 2.0 * frame.intensity * SMOOTH_GAIN * occlusion));
    // Samples share out the occluded part of the sky in proportion to what they obscure.
    patches *= ALCHEMY_BOUNCE * occlusion / (obscured + EPSILON);
  }
  return Gathered(visibility, lightOfPatches(patches), directions);
}
