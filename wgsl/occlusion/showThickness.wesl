// In place of the estimate: the thickness that each surface is taken to have, in radii.

import package::occlusion::frame::frame;
import package::occlusion::pyramidEntry::{THICKNESS_STEPS, depths, pyramidAt, thicknessCodeOf};
import package::occlusion::shadedPoint::shadedPointOf;
import package::occlusion::signals::{OPEN_SKY, isUnshaded, signalTexel, storeShadedDepth, storeSignal};

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  let point = shadedPointOf(cell);
  var signal = OPEN_SKY;
  signal.normal = point.normal;
  if (!isUnshaded(signal.normal)) {
    signal.visibility = frame.thickness * thicknessCodeOf(pyramidAt(depths, cell).r) / THICKNESS_STEPS;
  }
  storeShadedDepth(cell, point.z);
  storeSignal(signalTexel(vec2u(cell)), signal);
}
