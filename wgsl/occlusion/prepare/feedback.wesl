// What a surface sends on of its ambient light and of the last frame's bounce.

import package::gpu::maths::allFinite;
import package::occlusion::frame::frame;
import package::occlusion::history::findHistory;
import package::occlusion::options::{AMBIENT_BOUNCE, MULTI_BOUNCE, STRIDE};
import package::occlusion::inputs::inputAt;
import package::occlusion::prepare::light::lightAt;

@group(0) @binding(10) var albedoInput: texture_2d<f32>;
@group(0) @binding(11) var ambientInput: texture_2d<f32>;

// Below 1, so that a closed white room settles.
const MAX_ALBEDO = 0.8;

fn lightFedBack(cell: vec2f, uv: vec2f, z: f32, normal: vec3f) -> vec3f {
  var radiance = vec3f(0.0);
  if (AMBIENT_BOUNCE || MULTI_BOUNCE) {
    let past = findHistory(cell, z, normal);
    if (AMBIENT_BOUNCE) {
      radiance += lightAt(ambientInput, cell * STRIDE) * select(1.0, past.signal.visibility, past.age > 0.0);
    }
    if (MULTI_BOUNCE) {
      let stored = inputAt(albedoInput, uv).rgb;
      let albedo = select(vec3f(0.0), clamp(stored, vec3f(0.0), vec3f(MAX_ALBEDO)), allFinite(stored));
      // An exaggerated strength applies once, not at every bounce.
      radiance += albedo * past.signal.bounce / max(frame.bleedStrength, 1.0);
    }
  }
  return radiance;
}
