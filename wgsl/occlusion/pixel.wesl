// One pixel of the caller's G-buffer, for the passes that follow a reduced resolution.

import package::gpu::maths::tiny;
import package::occlusion::frame::frame;
import package::occlusion::inputs::{depthInput, inputAt, inverseDepthOf, isSurface, maskAt, planarDepth, storedNormal, uvOfPixel};
import package::occlusion::options::{HAS_NORMALS, STRIDE};

struct Pixel {
  isShaded: bool,
  inverseDepth: f32,
  normal: vec3f, // of either sign and any length, and zero if there is none
}

fn pixelAt(pixel: vec2f) -> Pixel {
  let uv = uvOfPixel(pixel);
  let depth = inputAt(depthInput, uv).r;
  var normal = vec3f(0.0);
  if (HAS_NORMALS) {
    normal = storedNormal(uv);
  }
  return Pixel(isSurface(depth) && maskAt(uv).receives, inverseDepthOf(pixel / STRIDE, planarDepth(depth)), normal);
}

// The square of the cosine between the pixel's normal and a unit one. Without a normal it is like any.
fn likenessOf(pixel: Pixel, normal: vec3f) -> f32 {
  let cosine = dot(pixel.normal, normal);
  return (cosine * cosine + tiny) * (1.0 / (dot(pixel.normal, pixel.normal) + tiny));
}

// Whether it is within the viewport and the guard band.
fn isShown(pixel: vec2f) -> bool {
  return all((pixel >= vec2f(frame.guardBand)) & (pixel <= frame.lastPixel - frame.guardBand));
}
