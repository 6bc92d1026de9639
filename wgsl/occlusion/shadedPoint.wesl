// The point that a cell shades. It is the cell's own pixel, unless something thin runs between the cells of a reduced
// resolution: then it lies on that. So a wire or a groove gets an unbroken chain of cells, and the broad surfaces
// beside it still have the next ones.

import package::gpu::maths::unitOr;
import package::occlusion::fitted::THIN_RELIEF;
import package::occlusion::frame::{LEAST_FACING, cellHeightAt, depthErrorAt, frame, rayAt, toOrFromNearness, zPerNearness};
import package::occlusion::options::{HAS_NORMALS, STRIDE};
import package::occlusion::packing::decodeDirection;
import package::occlusion::prepare::inputs::{
  depthInput, inputAt, maskAt, nearnessOf, planarDepth, planarDepthAt, showsSurface, storedNormal, uvBeside, uvOfPixel,
};
import package::occlusion::pyramid::{depths, pyramidAt};
import package::occlusion::signals::{isUnshaded, signalUv, surfaceTexel};

// A cell looks after the pixels from FIRST_PIXEL to LAST_PIXEL of its row and of its column.
override FIRST_PIXEL = 1 - (i32(STRIDE) + 1) / 2;
override LAST_PIXEL = i32(STRIDE) / 2;

struct ShadedPoint {
  cell: vec2f, // with a fraction where it lies between cells
  z: f32,
  normal: vec3f, // nearly of unit length, or zero where nothing is to be shaded
}

struct Thinnest {
  pixels: vec2f, // from the cell's own
  relief: f32, // in planar depth
}

fn depthAlong(uv: vec2f, axis: vec2f, pixels: i32) -> f32 {
  return planarDepthAt(uvBeside(uv, axis * f32(pixels)));
}

// At the middle one of three pixels in line.
fn bendOf(inLine: vec3f) -> f32 {
  return abs(inLine.x + inLine.z - 2.0 * inLine.y);
}

// A pixel is on something thin if planar depth bends at both its neighbours. Beside a plain edge it bends at one
// only, and on a plane at none.
fn thinnestAlong(uv: vec2f, axis: vec2f, soFar: Thinnest) -> Thinnest {
  var thinnest = soFar;
  // Those of the pixels from two before `at` to one after it.
  var window = vec4f(
    depthAlong(uv, axis, FIRST_PIXEL - 2),
    depthAlong(uv, axis, FIRST_PIXEL - 1),
    depthAlong(uv, axis, FIRST_PIXEL),
    depthAlong(uv, axis, FIRST_PIXEL + 1),
  );
  for (var at = FIRST_PIXEL; at <= LAST_PIXEL; at++) {
    let next = vec4f(window.yzw, depthAlong(uv, axis, at + 2));
    let relief = min(bendOf(window.xyz), bendOf(next.yzw));
    thinnest = Thinnest(select(thinnest.pixels, axis * f32(at), relief > thinnest.relief), max(relief, thinnest.relief));
    window = next;
  }
  return thinnest;
}

// In planar depth. A bend holds the rounding of four depths, and anything stands out against the sky.
fn leastRelief(own: ShadedPoint) -> f32 {
  let inZ = THIN_RELIEF * cellHeightAt(own.z) / STRIDE + 4.0 * depthErrorAt(own.z);
  return select(inZ / abs(frame.planarScale * zPerNearness(own.z)), 0.0, isUnshaded(own.normal));
}

// A normal that faces away is a back face's, to be flipped, or is smoothed and has turned a little past a silhouette,
// to be tipped back.
fn towardsCamera(normal: vec3f, view: vec3f) -> vec3f {
  const MOST_TIPPED = 0.5;
  let away = dot(normal, view);
  return select(normal - view * max(away + LEAST_FACING, 0.0), -normal, away > MOST_TIPPED);
}

// The point on the thinnest thing that crosses the cell's row or column, or else `own`.
fn thinnestPoint(own: ShadedPoint) -> ShadedPoint {
  let ownUv = uvOfPixel(own.cell * STRIDE);
  let inRow = thinnestAlong(ownUv, vec2f(1.0, 0.0), Thinnest(vec2f(0.0), leastRelief(own)));
  let thinnest = thinnestAlong(ownUv, vec2f(0.0, 1.0), inRow);
  let cell = own.cell + thinnest.pixels / STRIDE;
  let uv = uvBeside(ownUv, thinnest.pixels);
  let depth = inputAt(depthInput, uv).r;
  let nearness = nearnessOf(cell, planarDepth(depth));
  if (all(thinnest.pixels == vec2f(0.0)) | !showsSurface(depth, nearness) | !maskAt(uv).receives) {
    return own;
  }
  // Depth cannot give the plane of so thin a thing.
  var normal = select(own.normal, vec3f(0.0, 0.0, -1.0), isUnshaded(own.normal));
  if (HAS_NORMALS) {
    normal = unitOr(storedNormal(uv), normal);
  }
  return ShadedPoint(cell, toOrFromNearness(nearness), towardsCamera(normal, normalize(rayAt(cell))));
}

fn shadedPointOf(cell: vec2f) -> ShadedPoint {
  let own = ShadedPoint(cell, pyramidAt(depths, cell).r, decodeDirection(surfaceTexel(signalUv(cell)).gba));
  if (STRIDE > 1.0) {
    return thinnestPoint(own);
  }
  return own;
}
