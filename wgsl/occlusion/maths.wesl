const PI = 3.14159265;
const EXPONENT_BITS = 0x7f800000u;
// Keeps a divisor or a root's argument away from 0.
const TINY = 1e-24;

// By its bits, since comparisons with NaN and infinity are indeterminate.
fn isFinite(value: f32) -> bool {
  return (bitcast<u32>(value) & EXPONENT_BITS) != EXPONENT_BITS;
}

fn allFinite(value: vec3f) -> bool {
  let exponents = bitcast<vec3u>(value) & vec3u(EXPONENT_BITS);
  return max(max(exponents.x, exponents.y), exponents.z) != EXPONENT_BITS;
}

// Floats from 0 up are ordered as their bits. A card compares either in one step, but software checks floats for NaN.
fn largestOrZero(a: f32, b: f32) -> f32 {
  return bitcast<f32>(max(max(bitcast<i32>(a), bitcast<i32>(b)), 0));
}

fn smallerSize(a: f32, b: f32) -> f32 {
  return bitcast<f32>(min(bitcast<i32>(a), bitcast<i32>(b)));
}

fn peak(color: vec3f) -> f32 {
  return max(max(color.r, color.g), color.b);
}

// Two unit vectors across `axis` (Duff et al. 2017). `side` is the sign of axis.z.
fn basisAround(axis: vec3f, side: f32) -> mat2x3f {
  let a = -1.0 / (side + axis.z);
  let b = axis.x * axis.y * a;
  return mat2x3f(vec3f(1.0 + side * axis.x * axis.x * a, side * b, -side * axis.x), vec3f(b, side + axis.y * axis.y * a, -axis.y));
}

// sin and cos are only accurate within half a turn of zero.
fn directionAt(turns: f32) -> vec2f {
  let angle = (turns - round(turns)) * (2.0 * PI);
  return vec2f(cos(angle), sin(angle));
}

// `turn` is a cosine and a sine.
fn turned(direction: vec2f, turn: vec2f) -> vec2f {
  return direction * turn.x + vec2f(-direction.y, direction.x) * turn.y;
}
