// What is filtered is not the rays' light, but how it corrects the screen-space estimate, whose fine detail then stays:
//
//   light = base + correction × scale,   with bounce in rgb and visibility in a.
//
// Within the radius the estimate is nearly right, and is the base. Across the whole scene it says only how the light
// falls off into a crease, so there it scales the light. Adding it would leave bright rims in the dark.

import package::gpu::maths::{brightest, tiny};
import package::occlusion::inputs::inputAt;
import package::occlusion::options::BLEED;
import package::traced::cells::{WHOLE_SCENE, rays};

@group(0) @binding(60) var screenVisibility: texture_2d<f32>;
@group(0) @binding(61) var screenBounce: texture_2d<f32>;

// Across the whole scene, the share of the light that a point keeps where the screen finds it enclosed: of the bounce,
// which the crease's own sides make up for, and of the sky.
const ENCLOSED = vec4f(vec3f(0.5), 0.2);

struct Guide {
  base: vec4f,
  scale: vec4f,
}

// With the physical exponent.
fn screenLightAt(uv: vec2f) -> vec4f {
  var light = vec4f(0.0, 0.0, 0.0, pow(max(inputAt(screenVisibility, uv).r, tiny), 1.0 / rays.exponent));
  if (BLEED) {
    light = vec4f(inputAt(screenBounce, uv).rgb, light.a);
  }
  return light;
}

fn guideOf(screenLight: vec4f) -> Guide {
  if (WHOLE_SCENE) {
    return Guide(vec4f(0.0), mix(ENCLOSED, vec4f(1.0), screenLight.a));
  }
  return Guide(screenLight, vec4f(1.0));
}

struct Correction {
  value: vec4f,
  noise: vec2f, // the standard error of its bounce's luminance, and of its visibility
  weight: f32, // the rays behind it, for each cell; 0 where there is none
}

fn packCorrection(correction: Correction) -> vec4u {
  let value = clamp(correction.value, vec4f(-brightest.x), vec4f(brightest.x));
  let noise = min(correction.noise, brightest.xy);
  return vec4u(pack2x16float(value.xy), pack2x16float(value.zw), pack2x16float(noise), bitcast<u32>(correction.weight));
}

@group(0) @binding(62) var corrections: texture_2d<u32>;
@group(0) @binding(63) var correctionsOut: texture_storage_2d<rgba32uint, write>;

fn correctionOf(cell: vec2u) -> Correction {
  let packed = textureLoad(corrections, cell, 0);
  return Correction(vec4f(unpack2x16float(packed.x), unpack2x16float(packed.y)), unpack2x16float(packed.z), bitcast<f32>(packed.w));
}
