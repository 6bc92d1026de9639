// What a pane shows besides the G-buffer. `pixel` is in the G-buffer, so it counts the margin.

import package::gpu::maths::unitOr;
import package::renderer::frame::frame;
import package::renderer::gBufferRead::normalTexture;
import package::renderer::lighting::ambientLighting::Surroundings;
import package::renderer::pane::Pane;

@group(1) @binding(4) var<uniform> pane: Pane;
@group(1) @binding(5) var radianceTexture: texture_2d<f32>;
@group(1) @binding(6) var highlightsTexture: texture_2d<f32>;
@group(1) @binding(7) var visibilityTexture: texture_2d<f32>;
@group(1) @binding(8) var bounceTexture: texture_2d<f32>;
@group(1) @binding(9) var bentNormalTexture: texture_2d<f32>;
@group(1) @binding(10) var referenceTexture: texture_2d<f32>;

fn loadDirectLight(pixel: vec2i) -> vec3f {
  return textureLoad(radianceTexture, pixel, 0).rgb + textureLoad(highlightsTexture, pixel, 0).rgb;
}

fn loadSurroundings(pixel: vec2i) -> Surroundings {
  let effectPixel = pixel - frame.margin + pane.effectMargin;
  var around = Surroundings(1, vec3f(0), vec3f(0));
  if (pane.hasVisibility != 0) {
    around.visibility = textureLoad(visibilityTexture, effectPixel, 0).r;
  }
  if (pane.hasBounce != 0) {
    around.bounce = textureLoad(bounceTexture, effectPixel, 0).rgb;
  }
  if (pane.hasBentNormal != 0) {
    let normal = textureLoad(normalTexture, pixel, 0).xyz;
    around.bend = unitOr(textureLoad(bentNormalTexture, effectPixel, 0).rgb * 2 - 1, normal) - normal;
  }
  return around;
}
