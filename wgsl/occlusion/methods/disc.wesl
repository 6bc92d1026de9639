// Where the samples of both Alchemy estimators lie on their disc.

import package::gpu::maths::{directionAt, goldenStep, pi};
import package::occlusion::frame::frame;
import package::occlusion::options::SAMPLES;
import package::occlusion::rotation::unitFraction;

override PATTERN_HAMMERSLEY = false;
override PATTERN_RANDOM = false;

struct DiscPoint {
  direction: vec2f,
  cells: f32, // from the centre
  area: f32, // of the ring that it stands for, in square radii
}

// The PCG hash (Jarzynski and Olano 2020).
fn hashBits(seed: u32) -> u32 {
  let state = seed * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

// Takes the unit disc's directions to the shifts in grid UV that one cell makes, turned by the cell's `turns`.
fn discAxes(turns: f32) -> mat2x2f {
  let turn = directionAt(turns);
  return mat2x2f(turn * abs(frame.gridUvShape), vec2f(-turn.y, turn.x) * abs(frame.gridUvShape));
}

// Sample i, moved outwards by the cell's `shift`. The spiral's distances grow evenly, or as a square if
// `crowdsCentre`. The other patterns cover the disc evenly.
fn discPoint(i: i32, shift: f32, cellsPerRadius: f32, crowdsCentre: bool) -> DiscPoint {
  let share = 1.0 / f32(SAMPLES);
  let along = (f32(i) + shift) * share;
  if (PATTERN_HAMMERSLEY) {
    return DiscPoint(directionAt(unitFraction(reverseBits(u32(i)))), sqrt(along) * cellsPerRadius, pi * share);
  }
  if (PATTERN_RANDOM) {
    let bits = hashBits(u32(i));
    let inside = fract(unitFraction(hashBits(bits)) + shift);
    return DiscPoint(directionAt(unitFraction(bits)), sqrt(inside) * cellsPerRadius, pi * share);
  }
  let direction = directionAt(f32(i) * (1.0 - goldenStep));
  if (crowdsCentre) {
    // along² × cellsPerRadius, in a form that saves the defaults 29 instructions a pixel on a Radeon.
    let rootRadius = sqrt(cellsPerRadius);
    let root = f32(i) * share * rootRadius + shift * (share * rootRadius);
    return DiscPoint(direction, root * root, 4.0 * pi * share * along * along * along);
  }
  return DiscPoint(direction, along * cellsPerRadius, 2.0 * pi * share * along);
}
