// Motion of everything that stands still, from depth alone.

import package::renderer::frame::{frame, viewPosition};
import package::renderer::motion::motionSince;

@group(1) @binding(0) var depthTexture: texture_2d<f32>;

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec2f {
  let point = viewPosition(position.xy, textureLoad(depthTexture, vec2i(position.xy), 0).r);
  return motionSince(frame.viewToPreviousClip * vec4f(point, 1), position.xy);
}
