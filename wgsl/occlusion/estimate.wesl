// Shades each cell.

import package::occlusion::frame::{frame, nearestTexel};
import package::occlusion::methods::gathered::Gathered;
import package::occlusion::options::{BLUR_NONE, FAR_BOUNCE};
import package::occlusion::rotation::{patternCellOf, patternNoise};
import package::occlusion::shade::shade;
import package::occlusion::shadedPoint::shadedPointOf;
import package::occlusion::signals::{
  OPEN_SKY, bentTexel, bounceIn, isUnshaded, signalTexel, signalUv, storeShadedDepth, storeSignal, withPower,
};
import package::occlusion::tap::receiverAt;

// What farBounce.wesl stored.
fn farAt(cell: vec2f) -> Gathered {
  if (FAR_BOUNCE) {
    let far = textureSampleLevel(bounceIn, nearestTexel, signalUv(cell), 0.0);
    return Gathered(far.a, far.rgb, bentTexel(signalUv(cell)));
  }
  return Gathered();
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  let point = shadedPointOf(cell);
  storeShadedDepth(cell, point.z);
  var signal = OPEN_SKY;
  if (!isUnshaded(point.normal)) {
    signal = shade(receiverAt(point), fract(patternNoise(patternCellOf(id.xy)) + frame.noiseShift), farAt(cell));
    signal.visibility = select(signal.visibility, withPower(signal.visibility), BLUR_NONE);
  }
  storeSignal(signalTexel(vec2u(cell)), signal);
}
