// Image-based light by the split sum (Karis 2013). The cube's levels are evenly spaced in perceptual roughness.

import package::gpu::maths::unitOr;
import package::renderer::frame::{frame, worldDirection};
import package::renderer::surface::{grazingReflectance, Surface};

const environmentLevels = 6;

@group(2) @binding(4) var environment: texture_cube<f32>;
@group(2) @binding(5) var environmentSampler: sampler;

// What screen-space occlusion found at a pixel.
struct Surroundings {
  visibility: f32,
  bounce: vec3f,
  bend: vec3f, // Bent normal minus the interpolated one.
}

fn environmentLevel(direction: vec3f, level: f32) -> vec3f {
  return textureSampleLevel(environment, environmentSampler, worldDirection(direction), level).rgb * frame.ambientScale;
}

// Blends two whole levels by hand: a software adapter is slow where neighbouring pixels ask for different ones.
fn filteredEnvironment(direction: vec3f, roughness: f32) -> vec3f {
  let level = roughness * (environmentLevels - 1);
  let sharper = min(floor(level), environmentLevels - 2);
  return mix(environmentLevel(direction, sharper), environmentLevel(direction, sharper + 1), level - sharper);
}

// At roughness 1 the filter's GGX lobe is exactly the cosine lobe.
fn diffuseEnvironment(normal: vec3f) -> vec3f {
  return environmentLevel(normal, environmentLevels - 1);
}

// Share of even light that the specular lobe reflects: Karis's 2014 fit.
fn specularAlbedo(surface: Surface, cosEye: f32) -> vec3f {
  let fit = surface.roughness * vec4f(-1, -0.0275, -0.572, 0.022) + vec4f(1, 0.0425, 1.04, -0.04);
  let edge = min(fit.x * fit.x, exp2(-9.28 * cosEye)) * fit.x + fit.y;
  let terms = max(vec2f(-1.04, 1.04) * edge + fit.zw, vec2f(0));
  let single = surface.specular * terms.x + grazingReflectance(surface) * terms.y;
  // Gives rough metals back the light that scatters more than once (Turquin 2019).
  return single * (1 + surface.specular * (1 / (terms.x + terms.y) - 1));
}

// Lagarde and de Rousiers 2014: a rough lobe is dimmed as diffuse light is, a mirror seen head-on hardly at all.
fn specularVisibility(visibility: f32, cosEye: f32, roughness: f32) -> f32 {
  return saturate(pow(max(cosEye + visibility, 1e-4), exp2(-16 * roughness * roughness - 1)) - 1 + visibility);
}

fn ambientLight(surface: Surface, eye: vec3f, around: Surroundings) -> vec3f {
  // Both measure the same creases, so their product would darken twice.
  let visibility = min(around.visibility, surface.bakedVisibility);
  let open = unitOr(surface.normal + around.bend, surface.normal);
  let diffuse = surface.diffuse * (diffuseEnvironment(open) * visibility + around.bounce);

  let cosEye = saturate(abs(dot(surface.normal, eye)));
  let alpha = surface.roughness * surface.roughness;
  let lobe = unitOr(mix(reflect(-eye, surface.normal), open, alpha * alpha), open);
  let mirrored = filteredEnvironment(lobe, surface.roughness) * specularVisibility(visibility, cosEye, surface.roughness);
  return diffuse + specularAlbedo(surface, cosEye) * (mirrored + around.bounce);
}
