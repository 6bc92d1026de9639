// Small functions that know nothing of the frame.

const pi = 3.14159265;
// Just below the largest f16, so that no target ever holds infinity.
const brightest = vec3f(60000);
// Roberts' R2 sequence: the fractions of its multiples spread evenly over a square.
const r2StepX = 0.75487767;
const r2StepY = 0.56984029;
const r2Steps = vec2f(r2StepX, r2StepY);
// The fractions of its multiples spread evenly over a line.
const goldenStep = 0.61803399;
// A divisor that keeps a quotient within f32.
const tiny = 1e-30;

fn unitOr(vector: vec3f, fallback: vec3f) -> vec3f {
  let lengthSquared = dot(vector, vector);
  return select(fallback, vector * inverseSqrt(max(lengthSquared, tiny)), lengthSquared > tiny);
}

// dot(a, b) + addend. In this order the sum is free, which saves the defaults 45 instructions a pixel on a Radeon.
fn dotPlus(a: vec3f, b: vec3f, addend: f32) -> f32 {
  return a.x * b.x + (a.y * b.y + (a.z * b.z + addend));
}

const exponentBits = 0x7f800000u;

// By its bits, since comparisons with NaN and infinity are indeterminate.
fn isFinite(value: f32) -> bool {
  return (bitcast<u32>(value) & exponentBits) != exponentBits;
}

fn allFinite(value: vec3f) -> bool {
  let exponents = bitcast<vec3u>(value) & vec3u(exponentBits);
  return max(max(exponents.x, exponents.y), exponents.z) != exponentBits;
}

// The unit vector this many turns from +x. sin and cos are only accurate within half a turn of zero.
fn directionAt(turns: f32) -> vec2f {
  let angle = (turns - round(turns)) * (2.0 * pi);
  return vec2f(cos(angle), sin(angle));
}

// Two unit vectors across the unit vector `axis` (Duff et al. 2017).
fn basisAround(axis: vec3f) -> mat2x3f {
  let side = select(-1.0, 1.0, axis.z > 0.0);
  let a = -1.0 / (side + axis.z);
  let b = axis.x * axis.y * a;
  return mat2x3f(vec3f(1.0 + side * axis.x * axis.x * a, side * b, -side * axis.x), vec3f(b, side + axis.y * axis.y * a, -axis.y));
}

// Rec. 709.
fn luminance(color: vec3f) -> f32 {
  return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}

fn largest(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

// The sRGB curve of IEC 61966-2-1, and its inverse.
fn encodeSrgb(color: vec3f) -> vec3f {
  return select(1.055 * pow(max(color, vec3f(0.003)), vec3f(1 / 2.4)) - 0.055, 12.92 * color, color < vec3f(0.0031308));
}

fn decodeSrgb(color: vec3f) -> vec3f {
  return select(pow((max(color, vec3f(0)) + 0.055) / 1.055, vec3f(2.4)), color / 12.92, color < vec3f(0.04045));
}
