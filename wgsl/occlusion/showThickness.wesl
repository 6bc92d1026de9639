// In place of the estimate: the thickness that each surface is taken to have, in radii.

import package::occlusion::frame::frame;
import package::occlusion::packing::decodeDirection;
import package::occlusion::pyramidEntry::{THICKNESS_STEPS, thicknessCodeOf, depths, pyramidAt};
import package::occlusion::signals::{OPEN_SKY, isUnshaded, signalTexel, signalUv, storeShadedDepth, storeSignal, surfaceTexel};

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  var signal = OPEN_SKY;
  signal.normal = decodeDirection(surfaceTexel(signalUv(cell)).gba);
  if (!isUnshaded(signal.normal)) {
    signal.visibility = frame.thickness * thicknessCodeOf(pyramidAt(depths, cell).r) / THICKNESS_STEPS;
  }
  storeShadedDepth(cell, pyramidAt(depths, cell).r);
  storeSignal(signalTexel(vec2u(cell)), signal);
}
