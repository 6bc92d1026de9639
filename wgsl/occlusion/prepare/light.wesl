// Reads the caller's light so that one bad pixel cannot spread.

import package::gpu::maths::{allFinite, brightest, largest};
import package::occlusion::frame::frame;
import package::occlusion::inputs::{inputAt, uvBeside, uvOfPixel};

// Below this, a pixel is too dim to stain its surroundings.
const FIREFLY_FLOOR = 16.0;
// A pixel this many times as bright as all its neighbours is a highlight, which only the camera sees.
const FIREFLY_RATIO = 8.0;

// A pixel that is not finite, or far brighter than all four neighbours, takes the brightest neighbour's light.
fn lightAt(source: texture_2d<f32>, pixel: vec2f) -> vec3f {
  let uv = uvOfPixel(pixel);
  var light = inputAt(source, uv).rgb;
  let sound = allFinite(light);
  if (!sound | (largest(light) >= FIREFLY_FLOOR)) {
    var strongest = vec4f(0.0); // rgb and its peak
    var step = vec2f(1.0, 0.0);
    for (var side = 0; side < 4; side++) {
      let neighbour = inputAt(source, uvBeside(uv, step)).rgb;
      let isOther = all((pixel + step >= vec2f(0.0)) & (pixel + step <= frame.lastPixel));
      let isStronger = isOther & allFinite(neighbour) & (largest(neighbour) > strongest.w);
      strongest = select(strongest, vec4f(neighbour, largest(neighbour)), isStronger);
      step = vec2f(-step.y, step.x);
    }
    light = select(strongest.rgb, light, sound & (largest(light) / FIREFLY_RATIO <= strongest.w));
  }
  return clamp(light, vec3f(0.0), brightest);
}
