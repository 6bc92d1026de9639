// Alchemy ambient obscurance as published (McGuire, Osman, Bukowski and Hennessy 2011). With s samples on a disc
// around the point, each at v from it, and lengths in radii:
//
//   A = max(0, 1 - 2σ/s Σ max(0, v·n - βz) H(1 - |v|) / (v·v + ε))^k
//
// n is the normal, z the distance from the camera, and H the unit step. σ is `intensity` and β `distanceBias`.
// k is `contrast`, which is applied after the blur.

import package::occlusion::frame::frame;
import package::occlusion::methods::disc::{discAxes, discPoint};
import package::occlusion::methods::gathered::{Gathered, PHYSICAL_INTENSITY, openShareOf};
import package::occlusion::methods::patchLight::{lightOfPatches, patchLight};
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::tap::{Receiver, Tap, hiddenTap, isOnGrid, isRaised, tapAt};

// The paper's ε.
const EPSILON = 1e-4;
const CROWDS_CENTRE = false;

// One term of the sum. Beside the paper's βz, a sample must also exceed `bias` and the depth buffer's rounding.
fn obscurance(receiver: Receiver, tap: Tap) -> f32 {
  let v = tap.offset;
  let z = abs(receiver.z) * receiver.perRadius;
  let height = max(0.0, dot(v, receiver.normal) - frame.distanceBias * z - frame.bias);
  return select(0.0, height * step(dot(v, v), 1.0) / (dot(v, v) + EPSILON), isRaised(receiver, tap));
}

fn gather(receiver: Receiver, noise: vec2f) -> Gathered {
  let share = 2.0 * frame.intensity / f32(SAMPLES);
  let axes = discAxes(noise.x);
  var sum = 0.0;
  var blocked = vec3f(0.0);
  var patches = vec4f(0.0);
  for (var i = 0; i < SAMPLES; i++) {
    let point = discPoint(i, noise.y, receiver.cellsPerRadius, CROWDS_CENTRE);
    let gridUv = receiver.gridUv + axes * point.direction * point.cells;
    var tap = tapAt(receiver, gridUv);
    var term = obscurance(receiver, tap);
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      let hiddenTerm = obscurance(receiver, behind);
      if (hiddenTerm > term) {
        tap = behind;
        term = hiddenTerm;
      }
    }
    // Samples off the screen add nothing.
    term = select(0.0, term, isOnGrid(gridUv));
    sum += term;
    if (BENT_NORMALS && term > 0.0) {
      // A term has no bound, but a sample blocks at most twice its even share.
      blocked += normalize(tap.offset) * min(term * share, 2.0 / f32(SAMPLES));
    }
    if (BLEED && term > 0.0) {
      patches += patchLight(receiver, tap, point.area);
    }
  }
  let open = openShareOf(1.0 - 2.0 * PHYSICAL_INTENSITY / f32(SAMPLES) * sum);
  return Gathered(max(0.0, 1.0 - share * sum), lightOfPatches(patches, 1.0 - open), blocked);
}
