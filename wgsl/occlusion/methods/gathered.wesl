// What a method finds around one point. Each has
//   fn gather(receiver: Receiver, noise: vec2f) -> Gathered
// where `noise` is the two numbers of `patternNoise`.
struct Gathered {
  visibility: f32, // before the power
  light: vec3f, // cosine-weighted sums over the blocked directions: of their radiance,
  blocked: vec3f, // and of the directions themselves
}

// Whether the method's default power is 2.
override SQUARED_VISIBILITY = false;

// Alchemy's default `intensity`. Another changes the look of visibility, and not how much light surfaces send.
const PHYSICAL_INTENSITY = 0.42;

// The share of the sky that `visibility` stands for.
fn openShareOf(visibility: f32) -> f32 {
  let share = saturate(visibility);
  return select(share, share * share, SQUARED_VISIBILITY);
}
