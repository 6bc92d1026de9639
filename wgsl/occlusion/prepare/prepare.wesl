// Turns one layer of the caller's G-buffer into the finest level of the pyramids, and clean normals.

import package::gpu::maths::brightest;
import package::occlusion::frame::{SKY, frame, invertDepth};
import package::occlusion::options::{BLEED, HAS_NORMALS, SECOND_LAYER, STRIDE};
import package::occlusion::packing::encodeDirection;
import package::occlusion::prepare::feedback::lightFedBack;
import package::occlusion::inputs::{
  Mask, depthInput, inputAt, inverseDepthOf, maskAt, planarDepth, showsSurface, storedNormal, uvOfPixel,
};
import package::occlusion::prepare::secondLayer::{hiddenThicknessScale, visibleThicknessScale};
import package::occlusion::prepare::surface::{Surface, planeNormalOf, surfaceAt};
import package::occlusion::prepare::thickness::{Shape, inferShape};
import package::occlusion::prepare::thinCasters::{blockLight, crossesThinThing, depthAtCell, jitterOf, thinNormalOf};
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

// What one pixel shows.
struct Sample {
  surface: Surface,
  z: f32, // at the cell
  isShown: bool,
  mask: Mask,
  normal: vec3f, // it faces the camera; zero where nothing is shown
  isBack: bool, // whether the caller's normal faces away
}

// Without its normal.
fn sampleAt(pixel: vec2f) -> Sample {
  let uv = uvOfPixel(pixel);
  let depth = inputAt(depthInput, uv).r;
  let planar = planarDepth(depth);
  let inverseDepth = inverseDepthOf(pixel / STRIDE, planar);
  let surface = surfaceAt(pixel, uv, planar, invertDepth(inverseDepth));
  return Sample(surface, surface.z, showsSurface(depth, inverseDepth), maskAt(uv), vec3f(0.0), false);
}

fn ownSample(cell: vec2f) -> Sample {
  var own = sampleAt(cell * STRIDE);
  if (own.isShown) {
    own.normal = planeNormalOf(own.surface);
    own.isBack = HAS_NORMALS && dot(storedNormal(own.surface.uv), own.normal) < 0.0;
  }
  return own;
}

// What the pyramids keep of the cell's block.
fn casterOf(cell: vec2f, own: Sample) -> Sample {
  var caster = own;
  if (STRIDE > 1.0) {
    let jitter = clamp(jitterOf(cell), -own.surface.pixel, frame.lastPixel - own.surface.pixel);
    if (crossesThinThing(own.surface, jitter)) {
      caster = sampleAt(own.surface.pixel + jitter);
      let normal = thinNormalOf(caster.surface);
      caster.isBack = dot(normal, caster.surface.ray) > 0.0;
      caster.normal = select(normal, -normal, caster.isBack);
      caster.z = depthAtCell(caster.surface, caster.normal, jitter);
    }
  }
  return caster;
}

fn storeEntries(texel: vec2u, caster: Sample) {
  let cell = vec2f(texel);
  let surface = caster.surface;
  var entry = SKY;
  var normal = vec3f(0.0);
  var shape = Shape(1.0, false);
  var radiance = vec3f(0.0);
  if (caster.isShown) {
    normal = caster.normal;
    if (USES_THICKNESS && INFER_THICKNESS) {
      shape = inferShape(surface, normal);
    }
    if (HIDDEN_LAYER) {
      // A hidden surface may face away: that marks the back of a solid.
      normal = select(normal, -normal, caster.isBack);
      shape.thicknessScale = hiddenThicknessScale(shape.thicknessScale, caster.isBack);
    } else if (USES_THICKNESS && SECOND_LAYER) {
      shape.thicknessScale = visibleThicknessScale(cell, shape.thicknessScale);
    }
    entry = depthEntry(caster.z, shape.thicknessScale, caster.mask.casts);
    if (BLEED) {
      radiance = blockLight(radianceInput, cell, surface, caster.normal);
      if (!HIDDEN_LAYER) {
        radiance += lightFedBack(surface.pixel / STRIDE, surface.uv, surface.z, normal);
      }
    }
  }
  textureStore(depthsOut, texel, vec4f(entry));
  if (BLEED) {
    textureStore(lightsOut, texel, vec4f(min(radiance, brightest), 1.0));
  }
  if (BLEED || HIDDEN_LAYER) {
    textureStore(normalsOut, texel, vec4f(encodeDirection(normal), f32(shape.isCompact)));
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy);
  if (any(cell > frame.lastCell)) {
    return;
  }
  let own = ownSample(cell);
  if (!HIDDEN_LAYER) {
    // The normal is zero where nothing is to be shaded.
    textureStore(surfaceOut, signalTexel(id.xy), vec4f(1.0, encodeDirection(select(vec3f(0.0), own.normal, own.mask.receives))));
  }
  storeEntries(id.xy, casterOf(cell, own));
}
