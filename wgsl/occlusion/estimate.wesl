// One round of samples gives visibility, bounce and the bent normal. A file in methods/ supplies `gather`.

@if(KERNEL) import package::occlusion::methods::kernel::gather;
@if(ALCHEMY) import package::occlusion::methods::alchemy::gather;
@if(SMOOTH) import package::occlusion::methods::smoothAlchemy::gather;
@if(HORIZON) import package::occlusion::methods::horizon::gather;
import package::gpu::maths::{luminance, tiny};
import package::occlusion::methods::horizon::gather as gatherByHorizon;
import package::occlusion::frame::frame;
import package::occlusion::options::{BENT_NORMALS, BLEED, BLUR_NONE, FAR_BOUNCE};
import package::occlusion::pyramidEntry::{lights, pyramidAt};
import package::occlusion::rotation::{evenNoise, patternNoise};
import package::occlusion::shadedPoint::shadedPointOf;
import package::occlusion::signals::{OPEN_SKY, isUnshaded, signalTexel, storeShadedDepth, storeSignal, withPower};
import package::occlusion::tap::{Receiver, receiverAt, withReach};

// The least part of a bent normal along the normal.
const LEAST_RISE = 0.05;

// The mean open direction. In the open it is the caller's own normal, so that smooth shading stays smooth.
fn bentNormal(receiver: Receiver, blocked: vec3f) -> vec3f {
  let normal = receiver.callersNormal;
  // The cosine-weighted mean direction of an open hemisphere is 2/3 of its normal.
  let bent = normal * (2.0 / 3.0) - blocked;
  return bent + normal * max(LEAST_RISE - dot(bent, normal), 0.0);
}

// Applies `bleedStrength`, and `bleedDamping` by the share of the cell's light that is direct.
fn dampedBounce(cell: vec2f, light: vec3f) -> vec3f {
  let direct = luminance(pyramidAt(lights, cell).rgb);
  return light * (frame.bleedStrength * mix(1.0, direct / max(direct + luminance(light), tiny), frame.bleedDamping));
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
    let receiver = receiverAt(point);
    let patternCell = vec2f(id.xy) * frame.patternCell.xy + frame.patternCell.zw;
    let gathered = gather(receiver, fract(patternNoise(patternCell) + frame.noiseShift));
    signal.normal = receiver.normal;
    signal.visibility = select(gathered.visibility, withPower(gathered.visibility), BLUR_NONE);
    if (BENT_NORMALS) {
      signal.bent = bentNormal(receiver, gathered.blocked);
    }
    if (FAR_BOUNCE) {
      // A round of samples of its own, by the horizon method, as points on so wide a disc miss most emitters.
      let far = gatherByHorizon(withReach(receiver, frame.bleedRadius), fract(evenNoise(patternCell) + frame.noiseShift));
      signal.bounce = dampedBounce(cell, far.light);
    } else if (BLEED) {
      signal.bounce = dampedBounce(cell, gathered.light);
    }
  }
  storeSignal(signalTexel(vec2u(cell)), signal);
}
