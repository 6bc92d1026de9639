// One level of the environment cube, by filtered importance sampling of GGX (Křivánek and Colbert 2008).

import package::gpu::maths::{brightest, pi};
import package::renderer::lighting::sky::{equirectangularUv, skyLight, skyRadiance};
import package::renderer::surface::leastAlpha;

struct Level {
  roughness: f32,
  sampleCount: f32,
  builtInSky: u32,
}

@group(0) @binding(0) var<uniform> level: Level;
@group(0) @binding(1) var picture: texture_2d<f32>;
@group(0) @binding(2) var pictureSampler: sampler;
@group(0) @binding(3) var faces: texture_storage_2d_array<rgba16float, write>;

// Turns between one sample and the next.
const goldenTurn = 0.618034;
// From this roughness on, the built-in sky is reflected as it lights; below, more and more as it looks.
const fullyRough = 1.0 / 3;

fn cubeDirection(face: u32, point: vec2f) -> vec3f {
  switch (face) {
    case 0: { return vec3f(1, -point.y, -point.x); }
    case 1: { return vec3f(-1, -point.y, point.x); }
    case 2: { return vec3f(point.x, 1, point.y); }
    case 3: { return vec3f(point.x, -1, -point.y); }
    case 4: { return vec3f(point.x, -point.y, 1); }
    default: { return vec3f(-point.x, -point.y, -1); }
  }
}

// Mean light over about `solidAngle` steradians.
fn incoming(direction: vec3f, solidAngle: f32) -> vec3f {
  if (level.builtInSky != 0) {
    // Mirrors show the skybox.
    return mix(skyRadiance(direction), skyLight(direction), saturate(level.roughness / fullyRough));
  }
  let size = vec2f(textureDimensions(picture));
  let texelAngle = 2 * pi * pi / (size.x * size.y);
  return textureSampleLevel(picture, pictureSampler, equirectangularUv(direction), 0.5 * log2(solidAngle / texelAngle)).rgb;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = f32(textureDimensions(faces).x);
  let normal = normalize(cubeDirection(id.z, (vec2f(id.xy) + 0.5) / size * 2 - 1));
  let tangent = normalize(cross(normal, select(vec3f(0, 1, 0), vec3f(1, 0, 0), abs(normal.y) > 0.99)));
  let basis = mat3x3f(tangent, cross(normal, tangent), normal);
  let alpha = max(level.roughness * level.roughness, leastAlpha);
  let alphaSquared = alpha * alpha;
  let ownAngle = 4 * pi / (6 * size * size);

  var sum = vec4f(0);
  for (var index = 0.0; index < level.sampleCount; index += 1) {
    // Draws past this share of the lobe would be reflected below the horizon.
    let share = (index + 0.5) / level.sampleCount / (1 + alphaSquared);
    let cosSquared = saturate((1 - share) / (1 + (alphaSquared - 1) * share));
    let turn = 2 * pi * (fract(index * goldenTurn) - 0.5);
    let halfway = vec3f(sqrt(1 - cosSquared) * vec2f(cos(turn), sin(turn)), sqrt(cosSquared));
    let direction = reflect(vec3f(0, 0, -1), halfway);
    let spread = (1 - cosSquared + cosSquared * alphaSquared) / alpha;
    let sampleAngle = 4 * pi * spread * spread / level.sampleCount;
    sum += vec4f(incoming(basis * direction, max(2 * sampleAngle, ownAngle)), 1) * max(direction.z, 1e-4);
  }
  textureStore(faces, id.xy, id.z, vec4f(min(sum.rgb / sum.a, brightest), 1));
}
