// How far a point lies off a cell's tangent plane, for the filters that stop at edges.

import package::occlusion::frame::{cellHeightAt, depthErrorAt, frame, rayAt, zPerInverseDepth};

// Inverse depth is linear across the picture of a plane, so a point lies
//   (its inverse depth - the cell's) * perInverseDepth + dot(its shift in cells, perCell)
// off it, in units of the cell's size, or of the depth buffer's rounding where that is coarser.
struct Plane {
  perInverseDepth: f32,
  perCell: vec2f,
}

fn planeAt(cell: vec2f, z: f32, normal: vec3f) -> Plane {
  let perUnit = 1.0 / (cellHeightAt(z) + depthErrorAt(z));
  let perInverseDepth = -zPerInverseDepth(z) * dot(normal, rayAt(cell)) * perUnit;
  return Plane(perInverseDepth, normal.xy * frame.cellShape * (cellHeightAt(z) * perUnit));
}
