// Where the Alchemy method's samples lie on their disc.

import package::occlusion::maths::{PI, TINY, directionAt, turned};
import package::occlusion::options::SAMPLES;
import package::occlusion::rotation::unitFraction;

override PATTERN_HAMMERSLEY = false;
override PATTERN_RANDOM = false;

const GOLDEN_TURN = 0.38196601;

// Distances run from `start` to `start` + `reach`.
struct Disc {
  noise: vec2f,
  start: f32,
  reach: f32,
  power: f32,
  last: vec2f, // the directions of the two samples before
  beforeLast: vec2f,
}

struct DiscPoint {
  direction: vec2f,
  distance: f32,
  area: f32, // of the unit disc's ring that it stands for
}

// The PCG hash (Jarzynski and Olano 2020).
fn hashBits(seed: u32) -> u32 {
  let state = seed * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

fn discOf(noise: vec2f, start: f32, reach: f32, power: f32) -> Disc {
  const BACK = vec2f(cos(2.0 * PI * GOLDEN_TURN), -sin(2.0 * PI * GOLDEN_TURN));
  let last = directionAt(noise.x - GOLDEN_TURN);
  return Disc(noise, start, reach, power, last, turned(last, BACK));
}

// The disc once `point` has been taken.
fn discAfter(disc: Disc, point: DiscPoint) -> Disc {
  return Disc(disc.noise, disc.start, disc.reach, disc.power, point.direction, disc.last);
}

// Sample i. The spiral's distances grow by `power`, which crowds its centre; the other patterns cover the disc evenly.
fn discPoint(disc: Disc, i: i32) -> DiscPoint {
  let share = 1.0 / f32(SAMPLES);
  let noise = disc.noise;
  let along = (f32(i) + noise.y) * share;
  if (PATTERN_HAMMERSLEY) {
    return DiscPoint(directionAt(unitFraction(reverseBits(u32(i))) + noise.x), disc.start + disc.reach * sqrt(along), PI * share);
  }
  if (PATTERN_RANDOM) {
    let bits = hashBits(u32(i));
    let distance = sqrt(fract(unitFraction(hashBits(bits)) + noise.y));
    return DiscPoint(directionAt(unitFraction(bits) + noise.x), disc.start + disc.reach * distance, PI * share);
  }
  // Equal turns follow Chebyshev's recurrence, at half the cost of a rotation.
  let direction = 2.0 * cos(2.0 * PI * GOLDEN_TURN) * disc.last - disc.beforeLast;
  if (disc.power == 2.0) {
    // Multiplied out, so that all but two operations are the same for every sample.
    let perSquare = disc.reach * (share * share);
    let distance = (perSquare * f32(i) + perSquare * 2.0 * noise.y) * f32(i) + (perSquare * noise.y * noise.y + disc.start);
    return DiscPoint(direction, distance, 4.0 * PI * share * along * along * along);
  }
  let distance = pow(max(along, TINY), disc.power);
  return DiscPoint(direction, disc.start + disc.reach * distance, 2.0 * PI * disc.power * share * distance * distance / max(along, TINY));
}
