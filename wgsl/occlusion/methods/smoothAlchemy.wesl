// Our variant of Alchemy, `falloff: 'smooth'`. Like alchemy.wesl it sums one term for each sample on a disc, but the
// terms are bounded, allow for thickness and hide each other, so that the sum follows ray tracing. Lengths are in radii.

import package::gpu::maths::{dotPlus, tiny};
import package::occlusion::fitted::{
  COMPACT_SLANT, CROWDING, DISC_OFFSET, FADE_END, FAR_WEIGHT, LEAST_SLOPE, NEAREST_OCCLUDER, ONE_SIDED_CROWDING,
  SMOOTH_BOUNCE, SMOOTH_GAIN, SOLID_THICKNESS, THINNEST_WEIGHT, WIDEST_DISC,
};
import package::occlusion::frame::frame;
import package::occlusion::methods::disc::{discAxes, discPoint};
import package::occlusion::methods::gathered::{Gathered, PHYSICAL_INTENSITY};
import package::occlusion::methods::patchLight::{lightOfPatches, slantOf};
import package::occlusion::methods::emitter::{emittedShare, emitterAt};
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::tap::{Receiver, Tap, hiddenTap, tapAt, thicknessOf, withReach};

const CROWDS_CENTRE = true;
// Weight lost for each square radius, once a tap fades. A sharp end would draw a ring around every occluder.
const FADE_RATE = 2.0;
// Square radii at which light has faded out. It ends before FADE_END, as what is hidden sends no light.
const LIGHT_FADE_END = 1.5;

// From 1 to 0. The tap is the front of a solid, and counts while any of that is in reach. So a pillar shades what it
// hides. A second layer leaves less to guess along the view, so the reach is the true radius that way.
fn inReach(receiver: Receiver, tap: Tap, acrossSquared: f32) -> f32 {
  let depth = max(max(tap.offset.z, -tap.offset.z - thicknessOf(tap, receiver.thicknessStep)), 0.0);
  let depthScale = select(1.0, FADE_END, SECOND_LAYER);
  return saturate(FADE_RATE * (FADE_END - acrossSquared - depth * depth * depthScale));
}

// One term of the sum. Like the published one it grows with the sine of the tap's elevation and falls with distance,
// but a crease does not darken as the picture resolves nearer points.
fn obscurance(receiver: Receiver, tap: Tap, bias: f32) -> f32 {
  let acrossSquared = tiny + tap.offset.x * tap.offset.x + tap.offset.y * tap.offset.y;
  let perDistance = inverseSqrt(acrossSquared + tap.offset.z * tap.offset.z);
  let sine = saturate(dotPlus(tap.offset, receiver.normal, -bias) * perDistance - (receiver.slopeError + LEAST_SLOPE));
  let closeness = saturate(perDistance * NEAREST_OCCLUDER + FAR_WEIGHT);
  // Light passes around a thin thing.
  let byThickness = saturate(THINNEST_WEIGHT + tap.thicknessCode * (receiver.thicknessStep / SOLID_THICKNESS));
  let solidity = select(byThickness, 1.0, tap.isHidden);
  // A wall that rises to this sine hides about its square of the sky. The linear part stands for what lies behind.
  return (sine * sine + sine) * closeness * inReach(receiver, tap, acrossSquared) * solidity;
}

// The light of a tap that obscures by `term`, and its weight.
fn weightedLight(tap: Tap, term: f32) -> vec4f {
  let emitter = emitterAt(tap);
  let fade = saturate(FADE_RATE * (LIGHT_FADE_END - dot(tap.offset, tap.offset)));
  // A compact thing shows the same area to every side.
  let area = select(slantOf(emitter.normal, tap), COMPACT_SLANT, emitter.isCompact);
  // COMPACT_GAIN is for a lamp's hidden sides, which the blocked share lacks too. So it adds no weight.
  let share = emittedShare(emitter, tap);
  return vec4f(emitter.radiance * share, min(share, 1.0)) * (term * area * fade);
}

fn gather(given: Receiver, noise: vec2f) -> Gathered {
  // A disc far larger than the picture would spend its samples outside.
  let receiver = withReach(given, min(1.0, WIDEST_DISC * (frame.lastCell.y + 1.0) * given.cellRadii));
  // The disc is offset to the side that the surface faces, where its occluders show.
  let discOffset = DISC_OFFSET * receiver.normal.xy * frame.gridUvShape;
  let axes = discAxes(noise.x);
  let bias = frame.bias + frame.distanceBias * abs(receiver.z) * receiver.perRadius + receiver.heightError;
  var sum = 0.0;
  var sides = vec2f(0.0);
  var blocked = vec3f(0.0);
  var patches = vec4f(0.0);
  for (var i = 0; i < SAMPLES; i++) {
    let point = discPoint(i, noise.y, receiver.cellsPerRadius, CROWDS_CENTRE);
    // One cell out at least, so that no tap is the receiver.
    let cells = 1.0 + point.cells;
    let heading = discOffset + axes[0] * point.direction.x + axes[1] * point.direction.y;
    var tap = tapAt(receiver, receiver.gridUv + heading * cells);
    var term = obscurance(receiver, tap, bias);
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      let hiddenTerm = obscurance(receiver, behind, bias);
      if (hiddenTerm > term) {
        tap = behind;
        term = hiddenTerm;
      }
    }
    sum += term;
    sides += term * point.direction;
    if (BENT_NORMALS && term > 0.0) {
      blocked += normalize(tap.offset) * term;
    }
    if (BLEED && term > 0.0) {
      patches += weightedLight(tap, term);
    }
  }
  // Occluders hide each other, and most where they lie to one side: a wall takes half of the sky, however near it is.
  let perTerm = 1.0 / (f32(SAMPLES) + ONE_SIDED_CROWDING * length(sides) + CROWDING * sum);
  // The share of the sky that each unit of the sum takes.
  let share = 2.0 * frame.intensity * SMOOTH_GAIN * perTerm;
  let light = lightOfPatches(patches * (SMOOTH_BOUNCE * perTerm), 2.0 * PHYSICAL_INTENSITY * SMOOTH_GAIN * perTerm * sum);
  // The root makes the default `contrast` of 2 physical.
  return Gathered(sqrt(saturate(1.0 - share * sum)), light, blocked * share);
}
