// The point that a cell shades. It is the cell's own pixel, unless something thin runs between the cells of a reduced
// resolution: then it lies on that. So a wire or a groove gets an unbroken chain of cells, and the broad surfaces
// beside it still have the next ones.

import package::gpu::maths::unitOr;
import package::occlusion::frame::{LEAST_FACING, rayAt, invertDepth};
import package::occlusion::options::{HAS_NORMALS, STRIDE};
import package::occlusion::packing::{decodeDirection, decodeShift};
import package::occlusion::inputs::{
  depthInput, inputAt, maskAt, inverseDepthOf, planarDepth, showsSurface, storedNormal, uvBeside, uvOfPixel,
};
import package::occlusion::pyramidEntry::{depths, pyramidAt};
import package::occlusion::signals::{isUnshaded, signalUv, surfaceTexel};

struct ShadedPoint {
  cell: vec2f, // with a fraction where it lies between cells
  z: f32,
  normal: vec3f, // nearly of unit length, or zero where nothing is to be shaded
}

// A normal that faces away is a back face's, to be flipped, or is smoothed and has turned a little past a silhouette,
// to be tipped back.
fn towardsCamera(normal: vec3f, view: vec3f) -> vec3f {
  const MOST_TIPPED = 0.5;
  let away = dot(normal, view);
  return select(normal - view * max(away + LEAST_FACING, 0.0), -normal, away > MOST_TIPPED);
}

// The point on the thin thing that prepare/thinThings.wesl found this many pixels from `own`, if it is to be shaded.
fn pointBeside(own: ShadedPoint, pixels: vec2f) -> ShadedPoint {
  let cell = own.cell + pixels / STRIDE;
  let uv = uvBeside(uvOfPixel(own.cell * STRIDE), pixels);
  let depth = inputAt(depthInput, uv).r;
  let inverseDepth = inverseDepthOf(cell, planarDepth(depth));
  if (!showsSurface(depth, inverseDepth) | !maskAt(uv).receives) {
    return own;
  }
  // Depth cannot give the plane of so thin a thing.
  var normal = select(own.normal, vec3f(0.0, 0.0, -1.0), isUnshaded(own.normal));
  if (HAS_NORMALS) {
    normal = unitOr(storedNormal(uv), normal);
  }
  return ShadedPoint(cell, invertDepth(inverseDepth), towardsCamera(normal, normalize(rayAt(cell))));
}

fn shadedPointOf(cell: vec2f) -> ShadedPoint {
  let prepared = surfaceTexel(signalUv(cell));
  let own = ShadedPoint(cell, pyramidAt(depths, cell).r, decodeDirection(prepared.gba));
  let pixels = decodeShift(prepared.r);
  if (STRIDE > 1.0 && any(pixels != vec2f(0.0))) {
    return pointBeside(own, pixels);
  }
  return own;
}
