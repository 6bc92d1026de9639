// Punctual lights, and the choice of one for a point: a random walk down a tree of clusters, towards those that may
// light it most (Conty Estevez and Kulla 2018). src/tracer/lights.ts builds it.

import package::gpu::maths::{luminance, tiny};

// A light, or a cluster of them, whose `position` and `radius` are of a sphere around them.
struct Light {
  position: vec3f,
  radius: f32,
  intensity: vec3f, // of a cluster: (candela, lux, 0)
  inverseRange: f32, // negative for a directional light
  direction: vec3f,
  decay: f32,
  cone: vec2f, // the cone is the square of cosine * x + y
  castsShadow: u32,
  count: u32, // of the lights in and under it
}

// A heap: the root is at 1, the children of i are at 2i and 2i + 1, and the second half are the lights.
@group(0) @binding(44) var<storage> lightTree: array<Light>;

const ENDLESS = 1e30;

// What reaches a surface from one light, if nothing is in the way.
struct Incidence {
  irradiance: vec3f,
  direction: vec3f, // towards the light
  distance: f32, // within which a triangle casts a shadow; 0 if none does
}

// As in KHR_lights_punctual.
fn incidenceOf(light: Light, position: vec3f, normal: vec3f) -> Incidence {
  var direction = -light.direction;
  var distance = ENDLESS;
  var falloff = 1.0;
  if (light.inverseRange >= 0.0) {
    let offset = light.position - position;
    distance = sqrt(dot(offset, offset) + tiny);
    direction = offset / distance;
    let rangeShare = min(distance * light.inverseRange, 1.0);
    let cone = saturate(light.cone.y - dot(direction, light.direction) * light.cone.x);
    falloff = (1.0 - rangeShare * rangeShare * rangeShare * rangeShare) * pow(max(distance, light.radius), -light.decay) * cone * cone;
  }
  // A light that lies on a wall or a ceiling is not behind it.
  const SHORT_OF_LIGHT = 0.999;
  let shadowed = select(0.0, distance * SHORT_OF_LIGHT - light.radius, light.castsShadow != 0u);
  return Incidence(light.intensity * (falloff * max(dot(normal, direction), 0.0)), direction, shadowed);
}

fn importanceOf(node: Light, position: vec3f, normal: vec3f) -> f32 {
  if (node.count == 1u) {
    return luminance(incidenceOf(node, position, normal).irradiance);
  }
  let offset = node.position - position;
  let distance = length(offset);
  let nearest = max(distance, node.radius) + tiny;
  let cosine = saturate((dot(offset, normal) + node.radius) / nearest);
  let isInRange = (distance - node.radius) * node.inverseRange < 1.0;
  return select(0.0, node.intensity.x * cosine * pow(nearest, -node.decay), isInRange) + node.intensity.y;
}

// One light, with its irradiance divided by its chance. `random` is from 0 to 1.
fn sampleLights(position: vec3f, normal: vec3f, random: f32) -> Incidence {
  let count = lightTree[1].count;
  var node = 1u;
  var chance = 1.0;
  var left = random;
  while (node < count) {
    let first = importanceOf(lightTree[2u * node], position, normal);
    let firstShare = first / max(first + importanceOf(lightTree[2u * node + 1u], position, normal), tiny);
    let takesFirst = left < firstShare;
    let share = max(select(1.0 - firstShare, firstShare, takesFirst), tiny);
    left = min(select(left - firstShare, left, takesFirst) / share, 1.0 - 0x1p-24);
    chance *= share;
    node = 2u * node + u32(!takesFirst);
  }
  var incidence = incidenceOf(lightTree[node], position, normal);
  incidence.irradiance /= max(chance, tiny);
  return incidence;
}
