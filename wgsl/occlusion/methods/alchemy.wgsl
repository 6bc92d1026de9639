// Alchemy ambient obscurance (McGuire et al. 2011), with lengths in radii.

const EPSILON = 1e-4;
const GOLDEN_TURN = 0.38196601;

fn hashBits(seed: u32) -> u32 {
  let state = seed * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

// Sample i on the unit disc, as (turns, distance).
fn discPoint(i: i32, shift: f32) -> vec2f {
  let along = (f32(i) + shift) / SAMPLES;
  if (PATTERN_HAMMERSLEY) {
    return vec2f(unitFraction(reverseBits(u32(i))), sqrt(along));
  }
  if (PATTERN_RANDOM) {
    let bits = hashBits(u32(i));
    return vec2f(unitFraction(bits), sqrt(fract(unitFraction(hashBits(bits)) + shift)));
  }
  return vec2f(f32(i) * GOLDEN_TURN, along);
}

fn obscurance(receiver: Receiver, offset: vec3f) -> f32 {
  let distanceSquared = dot(offset, offset);
  let height = dot(offset, receiver.normal) - frame.bias * abs(receiver.position.z) * receiver.perRadius;
  let falloff = select(step(distanceSquared, 1.0), saturate(1.0 - distanceSquared), FALLOFF_SMOOTH);
  return select(0.0, max(height, 0.0) * falloff / (distanceSquared + EPSILON), isRaised(receiver, offset));
}

fn estimate(receiver: Receiver, noise: vec2f) -> f32 {
  let share = 2.0 * frame.intensity / SAMPLES;
  var obscured = 0.0;
  for (var i = 0; i < SAMPLES; i++) {
    let point = discPoint(i, noise.y);
    let shift = directionAt(point.x + noise.x) * point.y * abs(receiver.reach);
    if (!isOnGrid(receiver.cell + shift)) {
      continue;
    }
    var tap = tapAt(receiver, receiver.cell + shift, point.y * abs(receiver.reach.y));
    var term = obscurance(receiver, tap.offset);
    var hidden = false;
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      let hiddenTerm = obscurance(receiver, behind.offset);
      hidden = hiddenTerm > term;
      if (hidden) {
        tap = behind;
        term = hiddenTerm;
      }
    }
    obscured += term;
    if (BENT_NORMALS && term > 0.0) {
      gatheredDirection += normalize(tap.offset) * min(term * share, 2.0 / SAMPLES);
    }
    if (BLEED && term > 0.0) {
      var light = lights[tap.index];
      if (hidden) {
        light = hiddenLights[tap.index];
      }
      // The spiral crowds towards the centre; the other patterns are even.
      gatherPatch(receiver, tap, light, frame.t1.w * select(1.0, 2.0 * point.y, PATTERN_SPIRAL) * PI / SAMPLES);
    }
  }
  limitGatheredLight();
  return 1.0 - share * obscured;
}
