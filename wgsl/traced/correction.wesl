// What is filtered is not the rays' light, but how it corrects the screen-space estimate, whose fine detail then stays:
//
//   light = base + correction × scale,   with bounce in rgb and visibility in a.
//
// Within the radius the estimate is nearly right, and is the base. Across the whole scene it says only how the sky
// falls off into a crease, so there it scales visibility. Adding it would leave bright rims in the dark.

import package::gpu::maths::{brightest, tiny};
import package::occlusion::inputs::inputAt;
import package::occlusion::options::BLEED;
import package::traced::cells::{WHOLE_SCENE, rays};

@group(0) @binding(60) var screenVisibility: texture_2d<f32>;
@group(0) @binding(61) var screenBounce: texture_2d<f32>;

// Across the whole scene, the share of the sky that a point keeps where the screen finds it enclosed.
const ENCLOSED = 0.25;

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
    return Guide(vec4f(0.0), vec4f(vec3f(1.0), mix(ENCLOSED, 1.0, screenLight.a)));
  }
  return Guide(screenLight, vec4f(1.0));
}

// Pairs are of bounce and of visibility.
struct Correction {
  value: vec4f,
  spread: vec2f, // of one ray's value
  rays: vec2f, // that it is the mean of; 0 where there is none
}

fn packCorrection(correction: Correction) -> vec4u {
  let value = select(vec4f(0.0), clamp(correction.value, vec4f(-brightest.x), vec4f(brightest.x)), vec4(BLEED, BLEED, BLEED, true));
  let rest = select(vec4f(0.0), min(vec4f(correction.spread, correction.rays), vec4f(brightest.x)), vec4(BLEED, true, BLEED, true));
  return vec4u(pack2x16float(value.xy), pack2x16float(value.zw), pack2x16float(rest.xy), pack2x16float(rest.zw));
}

@group(0) @binding(62) var corrections: texture_2d<u32>;
@group(0) @binding(63) var correctionsOut: texture_storage_2d<rgba32uint, write>;

fn correctionOf(cell: vec2u) -> Correction {
  let packed = textureLoad(corrections, cell, 0);
  let value = vec4f(unpack2x16float(packed.x), unpack2x16float(packed.y));
  let rest = vec4f(unpack2x16float(packed.z), unpack2x16float(packed.w));
  // Zeros that the compiler can see take bounce out of the passes that have none.
  if (!BLEED) {
    return Correction(vec4f(0.0, 0.0, 0.0, value.a), vec2f(0.0, rest.y), vec2f(0.0, rest.w));
  }
  return Correction(value, rest.xy, rest.zw);
}
