// At a reduced resolution, a wire, a slat or a dither would be in the pyramids whole or not at all, by how it meets the
// cells. So where a block holds something thin, its entry is of a pixel that changes from block to block. Such a thing
// then fills the same share of the entries as of the pixels. Broad surfaces keep the cells' own pixels.

import package::gpu::maths::unitOr;
import package::occlusion::fitted::THIN_RELIEF;
import package::occlusion::frame::{cellHeightAt, depthErrorAt, frame, invertDepth, zPerInverseDepth};
import package::occlusion::inputs::{inverseDepthOf, planarDepthAt, storedNormal, uvBeside, uvOfPixel};
import package::occlusion::options::{HAS_NORMALS, STRIDE};
import package::occlusion::prepare::light::lightAt;
import package::occlusion::prepare::surface::Surface;
import package::occlusion::pyramidEntry::pickInBlock;
import package::occlusion::similarity::planeAt;

// Whole pixels from the cell's own.
fn jitterOf(cell: vec2f) -> vec2f {
  return pickInBlock(cell, STRIDE) - (0.5 * STRIDE - 1.0);
}

// Whether depth jumps from the cell's pixel to the one `jitter` away, and at least halfway back within a cell of either.
fn crossesThinThing(own: Surface, jitter: vec2f) -> bool {
  // An odd multiple, so that a pattern that alternates along `jitter` does come back.
  let lengths = select(1.0, STRIDE - 1.0, all(abs(jitter) <= vec2f(1.0)));
  let onwards = jitter * lengths;
  let other = planarDepthAt(uvBeside(own.uv, jitter));
  let jump = other - own.planar;
  let before = planarDepthAt(uvBeside(own.uv, -onwards));
  let after = planarDepthAt(uvBeside(own.uv, jitter + onwards));
  let beside = vec2f(own.planar - before, after - other);
  let comesBack = min(beside.x * jump, beside.y * jump) < -0.5 * jump * jump;
  // On a steep plane depth changes quickly too, but no more here than beside.
  let reliefs = abs(jump - beside / lengths) * abs(frame.planarScale);
  let cell = own.pixel / STRIDE;
  let z = invertDepth(max(inverseDepthOf(cell, own.planar), inverseDepthOf(cell, other)));
  let jumps = min(reliefs.x, reliefs.y) * zPerInverseDepth(z) > THIN_RELIEF * cellHeightAt(z) + 2.0 * depthErrorAt(z);
  return jumps & comesBack;
}

// Depth cannot give the plane of so thin a thing.
fn thinNormalOf(surface: Surface) -> vec3f {
  const TO_CAMERA = vec3f(0.0, 0.0, -1.0);
  if (!HAS_NORMALS) {
    return TO_CAMERA;
  }
  return unitOr(storedNormal(surface.uv), TO_CAMERA);
}

// Samples take an entry to lie on its cell. This is z there, on the plane of `surface`, so that a slanting fence does
// not shade itself. `normal` faces the camera.
fn depthAtCell(surface: Surface, normal: vec3f, jitter: vec2f) -> f32 {
  // The rim of a round wire must not reach far along the view.
  const LEAST_COSINE = 0.2;
  return surface.z + dot(normal.xy, jitter * surface.pixelSize) / min(dot(normal, surface.ray), -LEAST_COSINE);
}

// The mean over one pixel in each row and column of the block, so that a glowing line counts wherever it runs.
// A pixel that is off the plane of `surface` gives way to that one's own.
fn blockLight(source: texture_2d<f32>, cell: vec2f, surface: Surface, normal: vec3f) -> vec3f {
  if (STRIDE == 1.0) {
    return lightAt(source, surface.pixel);
  }
  let plane = planeAt(surface.pixel / STRIDE, surface.z, normal);
  let turn = pickInBlock(cell, STRIDE).x;
  var sum = vec3f(0.0);
  for (var i = 0; i < i32(STRIDE); i++) {
    let pixel = min((cell + fract(vec2f(f32(i), f32(i) + turn) / STRIDE)) * STRIDE, frame.lastPixel);
    let rise = (planarDepthAt(uvOfPixel(pixel)) - surface.planar) * frame.planarScale;
    let gap = rise * plane.perInverseDepth + dot((pixel - surface.pixel) / STRIDE, plane.perCell);
    sum += lightAt(source, select(surface.pixel, pixel, abs(gap) < THIN_RELIEF));
  }
  return sum / STRIDE;
}
