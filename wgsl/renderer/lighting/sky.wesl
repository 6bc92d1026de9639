// The built-in sky, without the sun, and the mapping of an .hdr picture. Directions are in scene space.

import package::gpu::maths::pi;

const zenithColor = vec3f(0.11, 0.28, 0.68);
const horizonColor = vec3f(0.5, 0.6, 0.72);
const groundColor = vec3f(0.07, 0.085, 0.115);
// How often the horizon's share of the colour halves on the way straight up or down.
const hazeFalloff = 5;

// The same for the sky as a light, which is paler than it looks.
const overheadLight = vec3f(0.46, 0.49, 0.56);
const horizonLight = vec3f(0.44, 0.41, 0.37);
const groundLight = vec3f(0.25, 0.2, 0.15);
const upwardFalloff = 4;
const downwardFalloff = 12;

fn skyRadiance(direction: vec3f) -> vec3f {
  let above = mix(zenithColor, horizonColor, exp2(-hazeFalloff * max(direction.y, 0)));
  return mix(groundColor, above, exp2(hazeFalloff * min(direction.y, 0)));
}

// The sky as a light. It also stands in for sunlight bounced from beyond the effect's radius.
fn skyLight(direction: vec3f) -> vec3f {
  let above = mix(overheadLight, horizonLight, exp2(-upwardFalloff * max(direction.y, 0)));
  return mix(groundLight, above, exp2(downwardFalloff * min(direction.y, 0)));
}

// The picture's centre lies towards +x.
fn equirectangularUv(direction: vec3f) -> vec2f {
  let x = select(direction.x, 1e-6, abs(direction.x) < 1e-6);
  return vec2f(atan2(direction.z, x) / (2 * pi) + 0.5, acos(clamp(direction.y, -1, 1)) / pi);
}
