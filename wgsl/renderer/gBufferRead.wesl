// The first four bindings of every pass that reads a G-buffer.

import package::renderer::surface::{GBufferTexel, Surface, unpackSurface};

@group(1) @binding(0) var depthTexture: texture_2d<f32>;
@group(1) @binding(1) var normalTexture: texture_2d<f32>;
@group(1) @binding(2) var albedoTexture: texture_2d<f32>;
@group(1) @binding(3) var materialTexture: texture_2d<u32>;

// 0 is sky.
fn loadDepth(pixel: vec2i) -> f32 {
  return textureLoad(depthTexture, pixel, 0).r;
}

fn loadSurface(pixel: vec2i) -> Surface {
  return unpackSurface(GBufferTexel(
    textureLoad(normalTexture, pixel, 0),
    textureLoad(albedoTexture, pixel, 0),
    textureLoad(materialTexture, pixel, 0),
  ));
}
