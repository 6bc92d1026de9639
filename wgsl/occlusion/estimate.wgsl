// One sweep of samples for visibility, bounce and bent normal. A file in methods/ supplies `estimate`.

// Cosine-weighted sums over the blocked directions.
var<private> gatheredLight: vec3f;
var<private> gatheredDirection: vec3f;

// Two unit vectors across `axis` (Duff et al. 2017).
fn basisAround(axis: vec3f) -> mat2x3f {
  let side = select(-1.0, 1.0, axis.z > 0.0);
  let a = -1.0 / (side + axis.z);
  let b = axis.x * axis.y * a;
  return mat2x3f(vec3f(1.0 + side * axis.x * axis.x * a, side * b, -side * axis.x), vec3f(b, side + axis.y * axis.y * a, -axis.y));
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) + frame.shadedStart;
  if (!isShaded(cell)) {
    return;
  }
  let z = depths[cellIndex(cell)];
  var signal = OPEN_SKY;
  if (!isSky(z)) {
    let receiver = receiverAt(vec2f(cell), z, normalize(decodeDirection(textureLoad(surfaceIn, signalTexel(cell)).gba)));
    signal.visibility = estimate(receiver, fract(patternNoise(id.xy) + frame.noiseShift));
    if (BLUR_NONE) {
      signal.visibility = withPower(signal.visibility);
    }
    signal.normal = receiver.normal;
    // The cosine-weighted mean direction of an open hemisphere is 2/3 of its normal.
    signal.bent = receiver.normal * (2.0 / 3.0) - gatheredDirection;
    signal.bent += receiver.normal * max(0.05 - dot(signal.bent, receiver.normal), 0.0);
    if (BLEED) {
      let direct = luminance(unpackRadiance(lights[cellIndex(cell)].x));
      let directShare = direct / max(direct + luminance(gatheredLight), 1e-20);
      signal.bounce = gatheredLight * frame.bleedStrength * mix(1.0, directShare, frame.bleedDamping);
    }
  }
  storeSignal(signalTexel(cell), signal);
}
