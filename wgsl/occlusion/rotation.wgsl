// Two numbers in 0..1 for each cell: x turns its sample pattern and y shifts the pattern's radii.

fn unitFraction(bits: u32) -> f32 {
  return f32(bitcast<i32>(bits >> 8u)) / 16777216.0;
}

// The angle (30x) xor (y + 10xy) radians (McGuire et al. 2012) as a fraction of a turn. It outgrows f32, so it is
// multiplied by 2^32 / 2pi = 683565275.576... with wrap-around.
fn xorTurn(cell: vec2u) -> f32 {
  let radians = (30u * cell.x) ^ (cell.y + 10u * cell.x * cell.y);
  return unitFraction(radians * 683565275u + u32(f32(radians) * 0.57643158));
}

// Roberts' R2 sequence across the screen: neighbours get well-spread values.
fn r2Dither(cell: vec2u) -> f32 {
  return unitFraction(cell.x * 3242174889u + cell.y * 2447445414u);
}

// Interleaved gradient noise (Jimenez 2014), in integers so that it holds at any screen size.
fn gradientDither(cell: vec2u) -> f32 {
  return unitFraction(cell.x * 2386770698u + cell.y * 1328301293u);
}

// A 16-point lattice laid out in Bayer order, so that every 4x4 window holds all of it.
fn tileNoise(cell: vec2u) -> vec2f {
  let mixed = cell.x ^ cell.y;
  let rank = ((mixed & 1u) << 3u) | ((cell.y & 1u) << 2u) | (mixed & 2u) | ((cell.y & 2u) >> 1u);
  return (vec2f(vec2u(rank, (rank * 7u) & 15u)) + 0.5) / 16.0;
}

fn patternNoise(cell: vec2u) -> vec2f {
  if (ROTATION_XOR) {
    return vec2f(xorTurn(cell), r2Dither(cell));
  }
  if (ROTATION_LATTICE) {
    return vec2f(r2Dither(cell), gradientDither(cell));
  }
  if (ROTATION_TILE) {
    return tileNoise(cell);
  }
  return vec2f(0.0, 0.5);
}

// sin and cos are only accurate within half a turn of zero.
fn directionAt(turns: f32) -> vec2f {
  let angle = (turns - round(turns)) * 6.28318531;
  return vec2f(cos(angle), sin(angle));
}
