// Deferred direct light. Highlights are kept apart because the effect bounces only what does not depend on the view.

import package::gpu::maths::brightest;
import package::renderer::frame::{frame, viewPosition};
import package::renderer::gBufferRead::{loadDepth, loadSurface};
import package::renderer::lighting::ambientLighting::diffuseEnvironment;
import package::renderer::lighting::directLighting::{DirectLight, directLight};

@group(1) @binding(4) var radianceOut: texture_storage_2d<rgba16float, write>;
@group(1) @binding(5) var highlightsOut: texture_storage_2d<rgba16float, write>;

fn shade(pixel: vec2u, frontmost: bool) -> DirectLight {
  let depth = loadDepth(vec2i(pixel));
  if (depth == 0) {
    return DirectLight();
  }
  let surface = loadSurface(vec2i(pixel));
  let light = directLight(surface, viewPosition(vec2f(pixel) + 0.5, depth), pixel, frontmost);
  return DirectLight(min(light.diffuse + surface.emission, brightest), min(light.specular, brightest));
}

@compute @workgroup_size(8, 8)
fn firstLayer(@builtin(global_invocation_id) id: vec3u) {
  if (all(id.xy < vec2u(frame.size))) {
    let light = shade(id.xy, true);
    textureStore(radianceOut, id.xy, vec4f(light.diffuse, 1));
    textureStore(highlightsOut, id.xy, vec4f(light.specular, 1));
  }
}

@compute @workgroup_size(8, 8)
fn secondLayer(@builtin(global_invocation_id) id: vec3u) {
  if (all(id.xy < vec2u(frame.size))) {
    textureStore(radianceOut, id.xy, vec4f(shade(id.xy, false).diffuse, 1));
  }
}

@compute @workgroup_size(8, 8)
fn ambient(@builtin(global_invocation_id) id: vec3u) {
  if (all(id.xy < vec2u(frame.size))) {
    let surface = loadSurface(vec2i(id.xy));
    textureStore(radianceOut, id.xy, vec4f(min(surface.diffuse * diffuseEnvironment(surface.normal), brightest), 1));
  }
}
