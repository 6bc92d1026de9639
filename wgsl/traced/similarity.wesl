// Whether two points get the same light, as far as their normals tell.

// Nothing is shared at `leastCosine`.
fn normalWeight(a: vec3f, b: vec3f, leastCosine: f32) -> f32 {
  let likeness = saturate((dot(a, b) - leastCosine) / (1.0 - leastCosine));
  return likeness * likeness;
}
