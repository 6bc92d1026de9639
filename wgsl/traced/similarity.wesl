// Whether two points get the same light, as far as their surfaces tell.

// The cosine between their normals at which nothing is shared.
const LEAST_COSINE = 0.8;

fn normalWeight(a: vec3f, b: vec3f) -> f32 {
  let likeness = saturate((dot(a, b) - LEAST_COSINE) / (1.0 - LEAST_COSINE));
  return likeness * likeness;
}
