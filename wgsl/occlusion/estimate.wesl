// One round of samples gives visibility, bounce and the bent normal. A file in methods/ supplies `gather`.

@if(KERNEL) import package::occlusion::methods::kernel::gather;
@if(ALCHEMY) import package::occlusion::methods::alchemy::gather;
@if(HORIZON) import package::occlusion::methods::horizon::gather;
import package::gpu::maths::{luminance, unitOr};
import package::occlusion::methods::horizon::gather as march;
import package::occlusion::frame::frame;
import package::occlusion::options::{BENT_NORMALS, BLEED, BLUR_NONE, FAR_BOUNCE, HAS_NORMALS, STRIDE};
import package::occlusion::packing::decodeDirection;
import package::occlusion::prepare::inputs::{storedNormal, uvOfPixel};
import package::occlusion::pyramid::{depths, lights, pyramidAt};
import package::occlusion::rotation::{evenNoise, patternNoise};
import package::occlusion::signals::{OPEN_SKY, isUnshaded, signalUv, storeWithNormal, surfaceTexel, withPower};
import package::occlusion::tap::{SNAP_OFFSET, snappedCell};

// The least part of a bent normal along the normal.
const LEAST_RISE = 0.05;

// In the open it is the caller's own normal, so that smooth shading stays smooth.
fn bentNormal(cell: vec2f, plane: vec3f, blocked: vec3f) -> vec3f {
  var normal = plane;
  if (HAS_NORMALS) {
    normal = unitOr(storedNormal(uvOfPixel(cell * STRIDE)), plane);
    normal = select(normal, -normal, dot(normal, plane) < 0.0);
  }
  // The cosine-weighted mean direction of an open hemisphere is 2/3 of its normal.
  let bent = normal * (2.0 / 3.0) - blocked;
  return bent + normal * max(LEAST_RISE - dot(bent, normal), 0.0);
}

fn dampedBounce(cell: vec2f, light: vec3f) -> vec3f {
  const LEAST_LIGHT = 1e-20;
  let direct = luminance(pyramidAt(lights, cell).rgb);
  return light * (frame.bleedStrength * mix(1.0, direct / max(direct + luminance(light), LEAST_LIGHT), frame.bleedDamping));
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  let stored = decodeDirection(surfaceTexel(signalUv(cell)).gba);
  var signal = OPEN_SKY;
  if (!isUnshaded(stored)) {
    let z = pyramidAt(depths, cell).r;
    let normal = normalize(stored);
    let patternCell = vec2f(id.xy) * frame.patternCell.xy + frame.patternCell.zw;
    let noise = fract(patternNoise(patternCell) + frame.noiseShift);
    let gathered = gather(cell, z, normal, 1.0, noise);
    signal.visibility = gathered.visibility;
    if (BLUR_NONE) {
      signal.visibility = withPower(signal.visibility);
    }
    if (BENT_NORMALS) {
      signal.bent = bentNormal(cell, normal, gathered.blocked);
    }
    if (FAR_BOUNCE) {
      // A round of samples of its own, by the horizon method, as points on so wide a disc miss most senders.
      signal.bounce = dampedBounce(cell, march(cell, z, normal, frame.bleedRadius, fract(evenNoise(patternCell) + frame.noiseShift)).light);
    } else if (BLEED) {
      signal.bounce = dampedBounce(cell, gathered.light);
    }
  }
  // Both are found again from what the samples kept anyway: to keep them would take five registers all along.
  let texel = snappedCell(cell + SNAP_OFFSET) + frame.signalOrigin;
  storeWithNormal(texel, signal, surfaceTexel((vec2f(texel) + 0.5) * frame.signalUv.xy).gba);
}
