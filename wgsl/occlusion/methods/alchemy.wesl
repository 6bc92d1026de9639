// Alchemy ambient obscurance (McGuire et al. 2011), with lengths in radii.

import package::occlusion::fitted::{ALCHEMY_BOUNCE, ALCHEMY_BOUNCE_CROWDING, DISC_LEAN, DISC_START, FADE_END, FADE_WIDTH, NEAREST_OCCLUDER, SMOOTH_GAIN, STEP_SPIRAL_POWER, WIDEST_DISC, A_SQ, A_GAIN, A_MOST, A_THIN, A_THINB, A_DEEP, A_ONE, A_ALL};
import package::occlusion::frame::{cellHeightAt, frame, radiusAt};
import package::occlusion::methods::disc::{directionBefore, discPoint};
import package::occlusion::methods::gathered::Gathered;
import package::occlusion::methods::patchLight::{lightOfPatches, patchLight};
import package::occlusion::methods::secondLayer::thicknessesAt;
import package::occlusion::methods::sender::sentShare;
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::tap::{FINE_SPACING, Receiver, Tap, hiddenTap, isOnGrid, isRaised, lightOf, offsetOf, receiverAt, tapAt};

override FALLOFF_SMOOTH = true;

const EPSILON = 1e-4;

// The published term.
fn steppedObscurance(receiver: Receiver, tap: Tap, bias: f32) -> f32 {
  let offset = offsetOf(receiver, tap);
  let height = dot(offset, receiver.normal) - bias;
  let counts = (height > 0.0) & (dot(offset, offset) <= 1.0) & isRaised(receiver, tap);
  return select(0.0, height / (dot(offset, offset) + EPSILON), counts);
}

// The same height over squared distance, but bounded, so that it does not grow as the picture resolves nearer points.
// It fades by the nearest point of a solid that reaches `thickness` back, so pillars still shade what they hide.
fn smoothObscurance(receiver: Receiver, tap: Tap, bias: f32, thickness: f32) -> f32 {
  let offset = offsetOf(receiver, tap);
  let acrossSquared = offset.x * offset.x + (offset.y * offset.y + EPSILON * EPSILON);
  let nearestDepth = max(tap.depth, min(tap.depth + min(thickness, A_DEEP), 0.0));
  let fade = saturate((select(FADE_END, 1.0 + 0.5 * FADE_WIDTH, SECOND_LAYER) - (acrossSquared + nearestDepth * nearestDepth)) / FADE_WIDTH);
  let perDistance = inverseSqrt(acrossSquared + tap.depth * tap.depth);
  let height = offset.x * receiver.normal.x + (offset.y * receiver.normal.y + (offset.z * receiver.normal.z - (bias + receiver.heightError)));
  let sine = saturate(height * perDistance - receiver.slopeError);
  return fade * saturate(A_THINB + A_THIN * thickness) * sine * (sine + A_SQ) * min(perDistance + A_GAIN, 1.0 / NEAREST_OCCLUDER);
}

fn obscurance(receiver: Receiver, tap: Tap, bias: f32, thickness: f32) -> f32 {
  if (FALLOFF_SMOOTH) {
    return smoothObscurance(receiver, tap, bias, thickness);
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
  var side = vec2f(0.0);
  let placePerSpacing = abs(frame.placePerShift) / FINE_SPACING;
  let share = 2.0 * frame.intensity * select(1.0, SMOOTH_GAIN, FALLOFF_SMOOTH) / f32(SAMPLES);
  var obscured = 0.0;
  var directions = vec3f(0.0);
  var patches = vec4f(0.0);
  var direction = directionBefore(noise);
  for (var i = 0; i < SAMPLES; i++) {
    let point = discPoint(i, noise, direction, select(STEP_SPIRAL_POWER, 2.0, FALLOFF_SMOOTH));
    direction = point.direction;
    let spacing = point.distance * (receiver.cellsPerRadius * FINE_SPACING) + start;
    let place = receiver.place + (direction * placePerSpacing + lean) * spacing;
    var tap = tapAt(receiver, place, spacing);
    var term = obscurance(receiver, tap, bias, thickness * tap.bulk);
    var hidden = false;
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      let thicknesses = thicknessesAt(receiver, tap, behind, thickness);
      term = obscurance(receiver, tap, bias, thicknesses.visible);
      let hiddenTerm = obscurance(receiver, behind, bias, thicknesses.hidden);
      hidden = hiddenTerm > term;
      if (hidden) {
        tap = behind;
        term = hiddenTerm;
      }
    }
    term = select(0.0, term, FALLOFF_SMOOTH || isOnGrid(place));
    obscured += term;
    side += term * direction;
    if (BENT_NORMALS && term > 0.0) {
      directions += normalize(offsetOf(receiver, tap)) * min(term * share, 2.0 / f32(SAMPLES));
    }
    if (BLEED && term > 0.0) {
      let light = lightOf(tap, hidden);
      if (FALLOFF_SMOOTH) {
        patches += vec4f(light.rgb, 1.0) * (min(term, A_MOST) * sentShare(receiver, tap, light));
      } else {
        patches += patchLight(receiver, tap, light, point.area);
      }
    }
  }
  if (FALLOFF_SMOOTH) {
    // Samples send light in proportion to what they obscure, and the more there are, the more they hide each other.
    patches *= ALCHEMY_BOUNCE / (f32(SAMPLES) + ALCHEMY_BOUNCE_CROWDING * obscured);
  }
  return Gathered(1.0 - share * obscured / (1.0 + (A_ONE * length(side) + A_ALL * obscured) * share), lightOfPatches(patches), directions);
}
