// Turns one layer of the caller's G-buffer into the finest level of the pyramids, and clean normals.

import package::occlusion::frame::{SKY, frame, toOrFromNearness};
import package::occlusion::options::{BLEED, HAS_NORMALS, SECOND_LAYER, STRIDE};
import package::occlusion::packing::{MAX_RADIANCE, directionAsHalf, encodeDirection};
import package::occlusion::prepare::feedback::lightFedBack;
import package::occlusion::prepare::inputs::{depthInput, inputAt, maskAt, nearnessOf, planarDepth, showsSurface, storedNormal, uvOfPixel};
import package::occlusion::prepare::light::lightAt;
import package::occlusion::prepare::surface::{fitToDepth, leanWithin, normalOf, surfaceAt};
import package::occlusion::prepare::thickness::inferShape;
import package::occlusion::pyramid::{Shape, withShape};

override HIDDEN_LAYER = false;
override INFER_THICKNESS = true;

@group(0) @binding(9) var radianceInput: texture_2d<f32>;
@group(0) @binding(20) var depthsOut: texture_storage_2d<r32float, write>;
@group(0) @binding(21) var lightsOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(22) var surfaceOut: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy);
  if (any(cell > frame.lastCell)) {
    return;
  }
  let uv = uvOfPixel(cell * STRIDE);
  let depth = inputAt(depthInput, uv).r;
  let planar = planarDepth(depth);
  let nearness = nearnessOf(cell, planar);
  var entry = SKY;
  var light = vec4f(0.0, 0.0, 0.0, directionAsHalf(vec3f(0.0, 0.0, -1.0)));
  // Zero where nothing is to be shaded.
  var shadedNormal = vec3f(0.0);
  if (showsSurface(depth, nearness)) {
    let surface = surfaceAt(cell * STRIDE, uv, planar, toOrFromNearness(nearness));
    let fit = fitToDepth(surface);
    var stored = vec3f(0.0);
    var lean = fit.lean;
    if (HAS_NORMALS) {
      stored = storedNormal(uv);
      lean = leanWithin(surface, fit, stored);
    }
    let normal = normalOf(surface, lean);
    var shape = Shape(1.0, false);
    if (INFER_THICKNESS) {
      shape = inferShape(surface, normal);
    }
    let mask = maskAt(uv);
    entry = withShape(surface.z, shape, mask.casts);
    shadedNormal = select(vec3f(0.0), normal, mask.receives);
    // A hidden surface may face away: that marks the back of a solid.
    light.a = directionAsHalf(select(normal, -normal, HIDDEN_LAYER && dot(stored, normal) < 0.0));
    if (BLEED) {
      var radiance = lightAt(radianceInput, surface.pixel);
      if (!HIDDEN_LAYER) {
        radiance += lightFedBack(cell, uv, surface.z, normal);
      }
      light = vec4f(min(radiance, vec3f(MAX_RADIANCE)), light.a);
    }
  }
  textureStore(depthsOut, id.xy, vec4f(entry));
  if (BLEED || SECOND_LAYER) {
    textureStore(lightsOut, id.xy, light);
  }
  if (!HIDDEN_LAYER) {
    textureStore(surfaceOut, id.xy + frame.signalOrigin, vec4f(1.0, encodeDirection(shadedNormal)));
  }
}
