// Turns one layer of the caller's G-buffer into the finest level of the pyramids, and clean normals.

import package::gpu::maths::brightest;
import package::occlusion::frame::{SKY, frame, invertDepth};
import package::occlusion::options::{BLEED, HAS_NORMALS, SECOND_LAYER, STRIDE};
import package::occlusion::packing::{encodeDirection, encodeShift};
import package::occlusion::prepare::feedback::lightFedBack;
import package::occlusion::inputs::{depthInput, inputAt, maskAt, inverseDepthOf, planarDepth, showsSurface, storedNormal, uvOfPixel};
import package::occlusion::prepare::light::lightAt;
import package::occlusion::prepare::secondLayer::{hiddenThicknessScale, visibleThicknessScale};
import package::occlusion::prepare::surface::{fitToDepth, gradientWithin, normalOf, surfaceAt};
import package::occlusion::prepare::thickness::{Shape, inferShape};
import package::occlusion::prepare::thinThings::shiftToThinnest;
import package::occlusion::pyramidEntry::depthEntry;
import package::occlusion::signals::signalTexel;

override HIDDEN_LAYER = false;
// Whether the method reads thickness at all.
override USES_THICKNESS = true;
override INFER_THICKNESS = true;

@group(0) @binding(9) var radianceInput: texture_2d<f32>;
@group(0) @binding(20) var depthsOut: texture_storage_2d<r32float, write>;
@group(0) @binding(21) var lightsOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(22) var surfaceOut: texture_storage_2d<rgba8unorm, write>;
@group(0) @binding(23) var normalsOut: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy);
  if (any(cell > frame.lastCell)) {
    return;
  }
  let uv = uvOfPixel(cell * STRIDE);
  let depth = inputAt(depthInput, uv).r;
  let planar = planarDepth(depth);
  let inverseDepth = inverseDepthOf(cell, planar);
  let mask = maskAt(uv);
  var entry = SKY;
  var normal = vec3f(0.0);
  var shape = Shape(1.0, false);
  var radiance = vec3f(0.0);
  let surface = surfaceAt(cell * STRIDE, uv, planar, invertDepth(inverseDepth));
  let isShown = showsSurface(depth, inverseDepth);
  if (isShown) {
    let fit = fitToDepth(surface);
    var stored = vec3f(0.0);
    var gradient = fit.gradient;
    if (HAS_NORMALS) {
      stored = storedNormal(uv);
      gradient = gradientWithin(surface, fit, stored);
    }
    normal = normalOf(surface, gradient);
    if (USES_THICKNESS && INFER_THICKNESS) {
      shape = inferShape(surface, normal);
    }
    if (HIDDEN_LAYER) {
      // A hidden surface may face away: that marks the back of a solid.
      let isBack = dot(stored, normal) < 0.0;
      normal = select(normal, -normal, isBack);
      shape.thicknessScale = hiddenThicknessScale(shape.thicknessScale, isBack);
    } else if (USES_THICKNESS && SECOND_LAYER) {
      shape.thicknessScale = visibleThicknessScale(cell, shape.thicknessScale);
    }
    entry = depthEntry(surface.z, shape.thicknessScale, mask.casts);
    if (BLEED) {
      radiance = lightAt(radianceInput, surface.pixel);
      if (!HIDDEN_LAYER) {
        radiance += lightFedBack(cell, uv, surface.z, normal);
      }
    }
  }
  textureStore(depthsOut, id.xy, vec4f(entry));
  if (BLEED) {
    textureStore(lightsOut, id.xy, vec4f(min(radiance, brightest), 1.0));
  }
  if (BLEED || HIDDEN_LAYER) {
    textureStore(normalsOut, id.xy, vec4f(encodeDirection(normal), f32(shape.isCompact)));
  }
  if (!HIDDEN_LAYER) {
    // The normal is zero where nothing is to be shaded. At a reduced resolution, red tells the estimate where to shade.
    var texel = vec4f(1.0, encodeDirection(select(vec3f(0.0), normal, mask.receives)));
    if (STRIDE > 1.0) {
      texel.r = encodeShift(shiftToThinnest(surface, isShown & mask.receives));
    }
    textureStore(surfaceOut, signalTexel(id.xy), texel);
  }
}
