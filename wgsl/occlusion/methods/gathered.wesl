// What a method finds around one cell. Each has
//   fn gather(cell: vec2f, z: f32, normal: vec3f, radii: f32, noise: vec2f) -> Gathered
// which looks `radii` radii far, with the two numbers of `patternNoise`.
struct Gathered {
  visibility: f32, // before the power
  light: vec3f, // cosine-weighted sums over the blocked directions: of their radiance,
  blocked: vec3f, // and of the directions themselves
}
