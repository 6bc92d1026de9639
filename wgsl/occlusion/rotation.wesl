// Two numbers in 0..1 for each cell: x turns its sample pattern and y shifts the pattern's distances.

import package::gpu::maths::r2Steps;
import package::occlusion::fitted::{SHIFT_STEP_X, SHIFT_STEP_Y};
import package::occlusion::frame::frame;
import package::occlusion::options::ROTATION_TILE;

override ROTATION_XOR = true;
override ROTATION_LATTICE = false;

fn unitFraction(bits: u32) -> f32 {
  return f32(bits >> 8u) * 0x1p-24;
}

// The angle (30x) xor (y + 10xy) radians (McGuire et al. 2012) as a fraction of a turn. It outgrows f32, so it is
// multiplied by 2^32 / 2pi with wrap-around.
fn xorTurn(cell: vec2u) -> f32 {
  const WHOLE_PART = 683565275u;
  const FRACTION = 0.57643158;
  let radians = (30u * cell.x) ^ (cell.y + 10u * cell.x * cell.y);
  return unitFraction(radians * WHOLE_PART + u32(f32(radians) * FRACTION));
}

// Each number grows by a fixed step from cell to cell, so that any window of cells holds well-spread pairs.
fn latticeNoise(cell: vec2f) -> vec2f {
  return vec2f(dot(cell, r2Steps), dot(cell, vec2f(SHIFT_STEP_X, SHIFT_STEP_Y)));
}

// A 16-point lattice laid out in Bayer order, so that every 4x4 window holds all of it.
fn tileNoise(cell: vec2u) -> vec2f {
  const GENERATOR = 7u;
  let mixed = cell.x ^ cell.y;
  let rank = ((mixed & 1u) << 3u) | ((cell.y & 1u) << 2u) | (mixed & 2u) | ((cell.y & 2u) >> 1u);
  return (vec2f(vec2u(rank, (rank * GENERATOR) & 15u)) + 0.5) / 16.0;
}

// The cell whose pattern a thread takes, under the `seed` in force.
fn patternCellOf(thread: vec2u) -> vec2f {
  return vec2f(thread) * frame.patternCell.xy + frame.patternCell.zw;
}

// Only the fractions count.
fn patternNoise(cell: vec2f) -> vec2f {
  if (ROTATION_XOR) {
    return vec2f(xorTurn(vec2u(cell)), latticeNoise(cell).y);
  }
  if (ROTATION_LATTICE) {
    return latticeNoise(cell);
  }
  if (ROTATION_TILE) {
    return tileNoise(vec2u(cell));
  }
  return vec2f(0.0, 0.5);
}

// The same, but never a hash, whose noise the blur leaves as mottle.
fn evenNoise(cell: vec2f) -> vec2f {
  return select(patternNoise(cell), latticeNoise(cell), ROTATION_XOR);
}
