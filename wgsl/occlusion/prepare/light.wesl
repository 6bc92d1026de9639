// Reads the caller's light so that one bad pixel cannot spread.

import package::occlusion::frame::frame;
import package::occlusion::maths::{isFinite, peak};
import package::occlusion::packing::MAX_RADIANCE;
import package::occlusion::prepare::inputs::{inputAt, uvBeside};

// Below this, a pixel is too dim to stain its surroundings.
const FIREFLY_FLOOR = 16.0;
const FIREFLY_RATIO = 8.0;

fn isSound(color: vec3f) -> bool {
  return isFinite(0.25 * color.r + 0.25 * color.g + 0.25 * color.b);
}

// A pixel that is not finite, or far brighter than all four neighbours, takes the brightest neighbour's light.
fn lightAt(source: texture_2d<f32>, uv: vec2f) -> vec3f {
  var light = inputAt(source, uv).rgb;
  let sound = isSound(light);
  if (!sound | (peak(light) >= FIREFLY_FLOOR)) {
    var brightest = vec4f(0.0); // rgb and its peak
    var step = vec2f(1.0, 0.0);
    for (var side = 0; side < 4; side++) {
      let beside = uvBeside(uv, step);
      let neighbour = inputAt(source, beside).rgb;
      let isOther = dot(clamp(beside, frame.inputUvRange.xy, frame.inputUvRange.zw) - uv, step) > 0.5 * dot(frame.inputUv.xy, abs(step));
      brightest = select(brightest, vec4f(neighbour, peak(neighbour)), isOther & isSound(neighbour) & (peak(neighbour) > brightest.w));
      step = vec2f(-step.y, step.x);
    }
    light = select(brightest.rgb, light, sound & (peak(light) / FIREFLY_RATIO <= brightest.w));
  }
  return clamp(light, vec3f(0.0), vec3f(MAX_RADIANCE));
}
