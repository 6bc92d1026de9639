// Shades each unmatched pixel by itself, from the same pyramids as the cells, over what the upsample wrote.

import package::occlusion::frame::{frame, invertDepth};
import package::occlusion::inputs::{inverseDepthOf, planarDepthAt, uvOfPixel};
import package::occlusion::methods::gathered::Gathered;
import package::occlusion::methods::horizon::gatherBeyondRadius;
import package::occlusion::options::{FAR_BOUNCE, STRIDE};
import package::occlusion::prepare::surface::{planeNormalOf, surfaceAt};
import package::occlusion::refine::unmatched::{THREADS, unmatchedCount, unmatchedPixel};
import package::occlusion::rotation::{evenNoise, patternCellOf};
import package::occlusion::shade::shade;
import package::occlusion::shadedPoint::ShadedPoint;
import package::occlusion::signals::{storeSignal, withPower};
import package::occlusion::tap::receiverAt;

fn shadePixel(texel: vec2u) {
  let pixel = vec2f(texel);
  let uv = uvOfPixel(pixel);
  let planar = planarDepthAt(uv);
  let z = invertDepth(inverseDepthOf(pixel / STRIDE, planar));
  let receiver = receiverAt(ShadedPoint(pixel / STRIDE, z, planeNormalOf(surfaceAt(pixel, uv, planar, z))));
  // These pixels have no history, so their pattern is the same on every frame.
  let noise = fract(evenNoise(patternCellOf(texel)));
  var far: Gathered;
  if (FAR_BOUNCE) {
    far = gatherBeyondRadius(receiver, noise);
  }
  var signal = shade(receiver, noise, far);
  signal.visibility = withPower(signal.visibility);
  storeSignal(texel + frame.viewportOrigin, signal);
}

@compute @workgroup_size(THREADS)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let count = unmatchedCount();
  for (var index = id.x; index < count; index += groups.x * THREADS) {
    shadePixel(unmatchedPixel(index));
  }
}
