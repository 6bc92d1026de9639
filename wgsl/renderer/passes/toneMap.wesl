// From a pane's linear light to the picture that is shown.

import package::renderer::frame::frame;
import package::renderer::toneCurve::{dithered, toneMap};

@group(1) @binding(0) var lightTexture: texture_2d<f32>;
@group(2) @binding(0) var adaptedStops: texture_2d<f32>;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let light = textureLoad(lightTexture, vec2i(position.xy) + frame.margin, 0).rgb;
  let exposure = frame.exposure * exp2(textureLoad(adaptedStops, vec2i(0), 0).r);
  return dithered(toneMap(light * exposure), position.xy);
}
