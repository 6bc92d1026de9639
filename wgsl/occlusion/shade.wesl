// One round of samples gives visibility, bounce and the bent normal. A file in methods/ supplies `gather`.

@if(KERNEL) import package::occlusion::methods::kernel::gather;
@if(ALCHEMY) import package::occlusion::methods::alchemy::gather;
@if(SMOOTH) import package::occlusion::methods::smoothAlchemy::gather;
@if(HORIZON) import package::occlusion::methods::horizon::gather;
import package::gpu::maths::{luminance, tiny};
import package::occlusion::frame::frame;
import package::occlusion::methods::gathered::{Gathered, SQUARED_VISIBILITY, openShareOf};
import package::occlusion::options::{BENT_NORMALS, BLEED, FAR_BOUNCE};
import package::occlusion::pyramidEntry::{lights, pyramidAt};
import package::occlusion::signals::{OPEN_SKY, Signal};
import package::occlusion::tap::Receiver;

// The least part of a bent normal along the normal, which keeps it above the surface in a closed corner.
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

// A direction gives the sky's light or a surface's, never both. So `far` shares out only what `near` leaves open.
fn joined(near: Gathered, far: Gathered) -> Gathered {
  let open = openShareOf(near.visibility);
  let stillOpen = select(far.visibility, sqrt(saturate(far.visibility)), SQUARED_VISIBILITY);
  return Gathered(near.visibility * stillOpen, near.light + open * far.light, near.blocked + open * far.blocked);
}

// Visibility is before the power. `far` is of `gatherBeyondRadius`, and counts only with FAR_BOUNCE.
fn shade(receiver: Receiver, noise: vec2f, far: Gathered) -> Signal {
  var gathered = gather(receiver, noise);
  if (FAR_BOUNCE) {
    gathered = joined(gathered, far);
  }
  var signal = Signal(gathered.visibility, receiver.normal, OPEN_SKY.bounce, OPEN_SKY.bent);
  if (BENT_NORMALS) {
    signal.bent = bentNormal(receiver, gathered.blocked);
  }
  if (BLEED) {
    signal.bounce = dampedBounce(receiver.cell, gathered.light);
  }
  return signal;
}
