// Where a cell's rays point, as points of the unit square.
//
// A sample's number names nested strata: its lowest bit halves the square, the next halves the halves, and so on.
// Any block of 2^a cells, over any aligned run of 2^b samples of each, takes each of the first 2^(a + b) strata once.
// So the mean over the filter's window is stratified in one frame, a cell's over its frames, and both together.

import package::tracer::sampling::unitSquare;

// Moves the low 16 bits to the even places.
fn spreadBits(value: vec2u) -> vec2u {
  var bits = (value | (value << vec2u(8u))) & vec2u(0x00ff00ffu);
  bits = (bits | (bits << vec2u(4u))) & vec2u(0x0f0f0f0fu);
  bits = (bits | (bits << vec2u(2u))) & vec2u(0x33333333u);
  return (bits | (bits << vec2u(1u))) & vec2u(0x55555555u);
}

// The inverse.
fn gatherBits(value: vec2u) -> vec2u {
  var bits = value & vec2u(0x55555555u);
  bits = (bits | (bits >> vec2u(1u))) & vec2u(0x33333333u);
  bits = (bits | (bits >> vec2u(2u))) & vec2u(0x0f0f0f0fu);
  bits = (bits | (bits >> vec2u(4u))) & vec2u(0x00ff00ffu);
  return (bits | (bits >> vec2u(8u))) & vec2u(0xffffu);
}

// Bayer's order.
fn rankOf(cell: vec2u) -> u32 {
  let spread = spreadBits(vec2u(cell.x ^ cell.y, cell.y));
  return spread.x | (spread.y << 1u);
}

// Times Pascal's triangle modulo 2, whose first b columns are independent in any b consecutive rows.
fn pascal(value: u32) -> u32 {
  var bits = value ^ ((value & 0x55555555u) << 1u);
  bits ^= (bits & 0x33333333u) << 2u;
  bits ^= (bits & 0x0f0f0f0fu) << 4u;
  bits ^= (bits & 0x00ff00ffu) << 8u;
  return bits ^ (bits << 16u);
}

// Flips each bit by a hash of those below it, which keeps the strata (Laine and Karras 2011).
fn scrambled(value: u32, seed: u32) -> u32 {
  var bits = value + seed;
  bits ^= bits * 0x6c50b47cu;
  bits ^= bits * 0xb82f1e52u;
  bits ^= bits * 0xc7afe638u;
  return bits ^ (bits * 0x8d22f6e6u);
}

// `seed` is random bits.
fn samplePoint(cell: vec2u, sample: u32, seed: u32) -> vec2f {
  let number = scrambled(rankOf(cell) ^ pascal(sample), seed);
  return unitSquare(reverseBits(gatherBits(vec2u(number, number >> 1u))));
}
