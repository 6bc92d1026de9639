// Small functions that know nothing of the frame.

const pi = 3.14159265;
// Just below the largest f16, so that no target ever holds infinity.
const brightest = vec3f(60000);
// A divisor that keeps a quotient within f32.
const tiny = 1e-30;

fn unitOr(vector: vec3f, fallback: vec3f) -> vec3f {
  let lengthSquared = dot(vector, vector);
  return select(fallback, vector * inverseSqrt(max(lengthSquared, tiny)), lengthSquared > tiny);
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
