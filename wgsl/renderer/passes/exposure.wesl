// Adapts to whole-scene light, as an eye does indoors: it compares the picture with the same one under unoccluded ambient
// light, for which the lighting's exposure was chosen. It keeps nothing between frames, so a link gives the same picture.

import package::gpu::maths::luminance;
import package::renderer::frame::frame;
import package::renderer::gBufferRead::{loadDepth, loadSurface};
import package::renderer::lighting::ambientLighting::diffuseEnvironment;
import package::renderer::paneInputs::{loadSurroundings, radianceTexture};

@group(3) @binding(0) var stopsOut: texture_storage_2d<rgba16float, write>;

const threadsAlong = 16;
const threads = threadsAlong * threadsAlong;
const pointsAlong = 64;
// The share of the lost stops that is given back, so that a dark place stays somewhat darker.
const adaptation = 0.8;
const mostStops = 5;
// A point counts as at most this much darker, so that black corners do not wash out the rest.
const darkestShare = 1.0 / 256;

var<workgroup> sums: array<f32, threads>;

fn stopsLost(pixel: vec2i) -> f32 {
  // The sky and what only glows lose nothing, and so hold the exposure down where they fill the picture.
  if (loadDepth(pixel) == 0) {
    return 0;
  }
  let surface = loadSurface(pixel);
  let around = loadSurroundings(pixel);
  let reflectance = surface.diffuse + surface.specular;
  let ambient = diffuseEnvironment(surface.normal);
  let direct = textureLoad(radianceTexture, pixel, 0).rgb;
  let open = luminance(direct + reflectance * ambient) + 1e-6;
  let traced = luminance(direct + reflectance * (ambient * around.visibility + around.bounce)) + 1e-6;
  return -log2(clamp(traced / open, darkestShare, 2));
}

@compute @workgroup_size(threadsAlong, threadsAlong)
fn main(@builtin(local_invocation_id) id: vec3u, @builtin(local_invocation_index) index: u32) {
  let size = frame.size - 2 * f32(frame.margin);
  var sum = 0.0;
  for (var y = id.y; y < pointsAlong; y += threadsAlong) {
    for (var x = id.x; x < pointsAlong; x += threadsAlong) {
      sum += stopsLost(vec2i((vec2f(vec2u(x, y)) + 0.5) / pointsAlong * size) + frame.margin);
    }
  }
  sums[index] = sum;
  workgroupBarrier();
  if (index == 0) {
    for (var other = 1; other < threads; other++) {
      sum += sums[other];
    }
    textureStore(stopsOut, vec2u(0), vec4f(clamp(adaptation * sum / (pointsAlong * pointsAlong), 0, mostStops)));
  }
}
