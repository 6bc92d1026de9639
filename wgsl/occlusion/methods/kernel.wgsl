// SSAO by points in a sphere (Mittring 2007) or a hemisphere (Chapman 2011) around the receiver.

// The quadratic range check halves its allowed gap this many radii from the camera.
const QUADRATIC_HALVING = 20.0;

// Points crowd towards the centre, so each stands for an area that grows with the square of its distance on screen.
// The factor is fitted to ray-traced truth; half of a sphere's points are wasted below the surface.
const PATCH_AREA = select(4.4, 2.1, HEMISPHERE);

// Point i in radii, with z along the normal. Directions follow the R2 sequence.
fn kernelPoint(i: i32, noise: vec2f) -> vec3f {
  let spread = fract(f32(i) * 0.75487767 + noise.y * 5.0);
  let height = select(1.0 - 2.0 * spread, max(sqrt(1.0 - spread), 0.05), HEMISPHERE);
  let around = directionAt(f32(i) * 0.56984029 + noise.x) * sqrt(max(1.0 - height * height, 0.0));
  let along = (f32(i) + noise.y) / SAMPLES;
  return vec3f(around, height) * (0.1 + 0.9 * along * along);
}

// `gap` and `z` are in radii.
fn rangeWeight(gap: f32, z: f32) -> f32 {
  if (RANGE_HARD) {
    return select(0.0, 1.0, gap < 1.0);
  }
  if (RANGE_QUADRATIC) {
    return select(0.0, 1.0, gap < 1.0 / (1.0 + z * z / (QUADRATIC_HALVING * QUADRATIC_HALVING)));
  }
  if (RANGE_SMOOTHSTEP) {
    // Its tail would leave a faint halo around objects at any distance.
    return smoothstep(0.0, 1.0, 1.0 / max(gap, 1e-6)) * saturate(8.0 - gap);
  }
  return 1.0;
}

// How far `tap` blocks the kernel point at `point`, from 0 to 1.
fn blocking(receiver: Receiver, tap: Tap, point: vec3f) -> f32 {
  // Snapping to a cell moves a sample along a tilted plane, which must not count as occlusion.
  let covers = tap.offset.z < point.z - frame.bias && (!HEMISPHERE || isRaised(receiver, tap));
  return select(0.0, rangeWeight(abs(tap.offset.z), receiver.z * receiver.perRadius), covers);
}

fn estimate(receiver: Receiver, noise: vec2f) -> f32 {
  let basis = basisAround(receiver.normal);
  var blocked = 0.0;
  for (var i = 0; i < SAMPLES; i++) {
    let local = kernelPoint(i, noise);
    let point = basis * local.xy + receiver.normal * local.z;
    // Perspective: how much larger a cell is at the point than at the receiver.
    let growth = 1.0 + point.z * receiver.growth;
    let shift = (point.xy - receiver.ray.xy * point.z) * receiver.reach / max(growth, 1e-4);
    let spacing = max(abs(shift.x), abs(shift.y));
    // Where the depth buffer cannot tell, the receiver's plane is taken to go on.
    let unresolved = spacing < 0.5 || abs(local.z) < receiver.heightError;
    if (growth < 1e-4 || !isOnGrid(receiver, receiver.cell + shift) || unresolved) {
      blocked += select(0.0, 1.0, local.z < 0.0);
      continue;
    }
    var tap = tapAt(receiver, receiver.cell + shift, spacing);
    var weight = blocking(receiver, tap, point);
    var hidden = false;
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      weight = max(weight, blocking(receiver, behind, point));
      hidden = abs(behind.offset.z) < abs(tap.offset.z);
      if (hidden) {
        tap = behind;
      }
    }
    blocked += weight;
    if (BENT_NORMALS && local.z > 0.0) {
      gatheredDirection += normalize(point) * (weight / SAMPLES);
    }
    if (BLEED && isRaised(receiver, tap)) {
      let across = shift / receiver.reach;
      gatherPatch(receiver, tap, lightOf(tap, hidden), PATCH_AREA * (dot(across, across) + 0.02) * PI / SAMPLES);
    }
  }
  limitGatheredLight();
  return 1.0 - blocked / SAMPLES + frame.offset;
}
