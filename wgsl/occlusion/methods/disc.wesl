// Where the Alchemy method's samples lie on the unit disc.

import package::occlusion::maths::{PI, TINY, directionAt, turned};
import package::occlusion::options::SAMPLES;
import package::occlusion::rotation::unitFraction;

override PATTERN_HAMMERSLEY = false;
override PATTERN_RANDOM = false;

const GOLDEN_TURN = 0.38196601;

struct DiscPoint {
  direction: vec2f,
  distance: f32,
  area: f32, // of the ring that it stands for
}

// The PCG hash (Jarzynski and Olano 2020).
fn hashBits(seed: u32) -> u32 {
  let state = seed * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

// What `discPoint` takes as the direction before sample 0.
fn directionBefore(noise: vec2f) -> vec2f {
  return directionAt(noise.x - GOLDEN_TURN);
}

// Sample i. The spiral's distances grow by `power`, which crowds its centre; the other patterns cover the disc evenly.
fn discPoint(i: i32, noise: vec2f, before: vec2f, power: f32) -> DiscPoint {
  let share = 1.0 / f32(SAMPLES);
  let along = (f32(i) + noise.y) * share;
  if (PATTERN_HAMMERSLEY) {
    return DiscPoint(directionAt(unitFraction(reverseBits(u32(i))) + noise.x), sqrt(along), PI * share);
  }
  if (PATTERN_RANDOM) {
    let bits = hashBits(u32(i));
    return DiscPoint(directionAt(unitFraction(bits) + noise.x), sqrt(fract(unitFraction(hashBits(bits)) + noise.y)), PI * share);
  }
  const TURN = vec2f(cos(2.0 * PI * GOLDEN_TURN), sin(2.0 * PI * GOLDEN_TURN));
  let distance = select(pow(max(along, TINY), power), along * along, power == 2.0);
  return DiscPoint(turned(before, TURN), distance, 2.0 * PI * power * share * distance * distance / max(along, TINY));
}
