// direct + emission + ambient x visibility + albedo x bounce, in linear HDR, over the skybox.

import package::gpu::maths::brightest;
import package::renderer::frame::{frame, towardsEye, viewPosition, worldDirection};
import package::renderer::gBufferRead::{loadDepth, loadSurface};
import package::renderer::lighting::ambientLighting::{ambientLight, environmentSampler};
import package::renderer::lighting::sky::{equirectangularUv, skyRadiance};
import package::renderer::paneInputs::{loadDirectLight, loadSurroundings};

@group(2) @binding(6) var skyPicture: texture_2d<f32>;

// Tangent of half the field of view that an orthographic camera sees the sky with.
const orthographicSkySpread = 0.4;
// The built-in sun's glows: radiance at the centre as a share of its irradiance, and halvings a radian from there.
const wideGlow = vec2f(0.07, 7);
const tightGlow = vec2f(0.4, 45);
// Its disc: the same share, and the radians between which the edge fades.
const discRadiance = 8;
const discEdge = vec2f(0.009, 0.013);

fn skybox(position: vec2f) -> vec3f {
  var ray = -towardsEye(viewPosition(position, 1));
  if (frame.orthographic != 0) {
    let offset = (position - frame.size / 2) / (frame.size.y / 2 - f32(frame.margin));
    ray = normalize(vec3f(offset * vec2f(1, -1) * orthographicSkySpread, -1));
  }
  let direction = worldDirection(ray);
  if (frame.builtInSky == 0) {
    return textureSampleLevel(skyPicture, environmentSampler, equirectangularUv(direction), 0).rgb * frame.ambientScale;
  }
  let fromSun = distance(ray, frame.sunDirection);
  let disc = discRadiance * (1 - smoothstep(discEdge.x, discEdge.y, fromSun));
  let glow = wideGlow.x * exp2(-wideGlow.y * fromSun) + tightGlow.x * exp2(-tightGlow.y * fromSun) + disc;
  return skyRadiance(direction) * frame.ambientScale + frame.sunIrradiance * glow;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(position.xy);
  let depth = loadDepth(pixel);
  if (depth == 0) {
    return vec4f(min(skybox(position.xy), brightest), 1);
  }
  let eye = towardsEye(viewPosition(position.xy, depth));
  let color = loadDirectLight(pixel) + ambientLight(loadSurface(pixel), eye, loadSurroundings(pixel));
  return vec4f(min(color, brightest), 1);
}
