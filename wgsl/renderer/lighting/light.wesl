// Pixels along a side of a light-culling tile.
const tileSize = 16;
// A tile has one bit for each light.
const lightsPerWord = 32;

// A point, spot or directional light in view space.
struct Light {
  position: vec3f,
  range: f32, // 0 marks a directional light.
  intensity: vec3f,
  coneScale: f32,
  direction: vec3f, // The way the light travels.
  coneOffset: f32,
}
