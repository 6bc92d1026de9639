// The round of samples that `bleedRadius` adds: what lies beyond the radius sends its light, and hides the sky.
// It is by the horizon method whatever `method` says, as points on so wide a disc miss most emitters.

import package::gpu::maths::brightest;
import package::occlusion::frame::frame;
import package::occlusion::options::BENT_NORMALS;
import package::occlusion::packing::encodeDirection;
import package::occlusion::methods::horizon::gatherBeyondRadius;
import package::occlusion::rotation::{evenNoise, patternCellOf};
import package::occlusion::shadedPoint::shadedPointOf;
import package::occlusion::signals::{isUnshaded, signalTexel};
import package::occlusion::tap::receiverAt;

// The estimate reads these as `bounceIn` and `bentIn`, beside the normals that were prepared.
@group(0) @binding(23) var farLightOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(24) var farBlockedOut: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  let point = shadedPointOf(cell);
  if (isUnshaded(point.normal)) {
    return;
  }
  let far = gatherBeyondRadius(receiverAt(point), fract(evenNoise(patternCellOf(id.xy)) + frame.noiseShift));
  textureStore(farLightOut, signalTexel(vec2u(cell)), vec4f(min(far.light, brightest), far.visibility));
  if (BENT_NORMALS) {
    textureStore(farBlockedOut, signalTexel(vec2u(cell)), vec4f(encodeDirection(far.blocked), 1.0));
  }
}
