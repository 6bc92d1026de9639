// Alchemy ambient obscurance (McGuire et al. 2011), with lengths in radii.

const EPSILON = 1e-4;
const GOLDEN_TURN = 0.38196601;
// Fitted to ray-traced truth: how the spiral crowds its centre, and the share of the disc that the smooth falloff takes.
const SPIRAL_POWER = 4.0 / 3.0;
const FADE_WIDTH = 0.2;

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
  return vec2f(f32(i) * GOLDEN_TURN, pow(max(along, 1e-6), SPIRAL_POWER));
}

// H(r - |v|). The smooth one takes an occluder in front to reach `thickness` back, so pillars still shade what they hide.
fn falloffAt(receiver: Receiver, offset: vec3f) -> f32 {
  if (FALLOFF_SMOOTH) {
    let nearest = offset + receiver.ray * clamp(-offset.z, 0.0, frame.thickness);
    return saturate((1.0 - dot(nearest, nearest)) / FADE_WIDTH);
  }
  return step(dot(offset, offset), 1.0);
}

fn obscurance(receiver: Receiver, tap: Tap, bias: f32) -> f32 {
  let height = heightOf(receiver, tap) - bias;
  let term = height * falloffAt(receiver, tap.offset) / (dot(tap.offset, tap.offset) + EPSILON);
  return select(0.0, term, (height > 0.0) & isRaised(receiver, tap));
}

fn estimate(receiver: Receiver, noise: vec2f) -> f32 {
  let bias = frame.bias + frame.distanceBias * abs(receiver.z) * receiver.perRadius;
  let share = 2.0 * frame.intensity / SAMPLES;
  var obscured = 0.0;
  for (var i = 0; i < SAMPLES; i++) {
    let point = discPoint(i, noise.y);
    let shift = directionAt(point.x + noise.x) * point.y * abs(receiver.reach);
    if (!isOnGrid(receiver, receiver.cell + shift)) {
      continue;
    }
    var tap = tapAt(receiver, receiver.cell + shift, point.y * abs(receiver.reach.y));
    var term = obscurance(receiver, tap, bias);
    var hidden = false;
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      let hiddenTerm = obscurance(receiver, behind, bias);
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
      // A sample stands for its ring of the disc. The spiral's rings widen outwards; the others' have equal areas.
      let ring = select(1.0, 2.0 * SPIRAL_POWER * point.y * point.y * SAMPLES / max(f32(i) + noise.y, 1e-6), PATTERN_SPIRAL);
      gatherPatch(receiver, tap, lightOf(tap, hidden), ring * PI / SAMPLES);
    }
  }
  limitGatheredLight();
  return 1.0 - share * obscured;
}
