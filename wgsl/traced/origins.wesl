// Finds the surface under each cell.

import package::gpu::maths::unitOr;
import package::occlusion::frame::{SKY, invertDepth};
import package::occlusion::inputs::{depthInput, inputAt, inverseDepthOf, maskAt, planarDepth, showsSurface, storedNormal, uvOfPixel};
import package::occlusion::options::HAS_NORMALS;
import package::occlusion::prepare::surface::{fitToDepth, gradientWithin, normalOf, surfaceAt};
import package::traced::cells::{CellSurface, isBeyondGrid, packSurface, pixelOf};

@group(0) @binding(53) var surfacesOut: texture_storage_2d<rgba32uint, write>;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (isBeyondGrid(id.xy)) {
    return;
  }
  let pixel = pixelOf(id.xy);
  let uv = uvOfPixel(pixel);
  let depth = inputAt(depthInput, uv).r;
  let inverseDepth = inverseDepthOf(pixel, planarDepth(depth));
  var found = CellSurface(SKY, vec3f(0.0), vec3f(0.0));
  if (showsSurface(depth, inverseDepth) && maskAt(uv).receives) {
    let surface = surfaceAt(pixel, uv, planarDepth(depth), invertDepth(inverseDepth));
    let fit = fitToDepth(surface);
    var stored = vec3f(0.0);
    var gradient = fit.gradient;
    if (HAS_NORMALS) {
      stored = storedNormal(uv);
      gradient = gradientWithin(surface, fit, stored);
    }
    let plane = normalOf(surface, gradient);
    let normal = unitOr(stored, plane);
    found = CellSurface(surface.z, plane, select(normal, -normal, dot(normal, plane) < 0.0));
  }
  textureStore(surfacesOut, id.xy, packSurface(found));
}
