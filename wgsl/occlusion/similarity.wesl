// How far off each other's plane two points may lie and still be one surface, for the filters that stop at edges.

import package::occlusion::fitted::{HALF_LOOSENESS, PLANE_TOLERANCE, TOLERANCE_CELLS, WIDEST_TOLERANCE};
import package::occlusion::frame::{cellHeightAt, depthErrorAt, frame, radiusAt, rayAt, zPerNearness};
import package::occlusion::options::STRIDE;

// A cell's tangent plane. A point lies (its nearness - the cell's) * `perNearness` + dot(its shift, `perCell`)
// tolerances off it.
struct Plane {
  perNearness: f32,
  perCell: vec2f,
  cellRadii: f32,
}

// `normal` times `scale` has unit length.
fn planeAt(cell: vec2f, z: f32, normal: vec3f, scale: f32) -> Plane {
  let radius = radiusAt(z);
  let width = cellHeightAt(z);
  let perTolerance = scale / (min(PLANE_TOLERANCE * radius + TOLERANCE_CELLS * select(1.0, HALF_LOOSENESS, STRIDE > 1.0) * width, WIDEST_TOLERANCE * width) + 2.0 * depthErrorAt(z));
  return Plane(-zPerNearness(z) * dot(normal, rayAt(cell)) * perTolerance, normal.xy * frame.cellShape * (width * perTolerance), width / radius);
}
