// Where a ray has landed, in the scene's space.

import package::gpu::maths::{largest, unitOr};
import package::tracer::records::records;
import package::tracer::traversal::{Hit, matrixOf};

// A few steps of f32, relative to the value.
const ROUNDING = 5e-7;

struct HitPoint {
  position: vec3f, // just clear of the triangle, so that rays can leave from it
  normal: vec3f, // of the triangle, on the side that was hit
  clearance: f32, // how far clear
}

fn hitPointOf(hit: Hit, origin: vec3f, direction: vec3f) -> HitPoint {
  let toMesh = matrixOf(records[hit.instance]);
  let edge1 = bitcast<vec3f>(records[hit.triangle].b.xyz);
  let edge2 = bitcast<vec3f>(records[hit.triangle].c.xyz);
  // The triangle's size in the mesh's space, and the scale to that space, keep the normal's length within f32.
  let size = largest(max(abs(edge1), abs(edge2)));
  let scale = length(vec4f(direction, 0.0) * toMesh);
  let across = unitOr((toMesh * cross(edge1 / size, edge2 / size)).xyz / scale, -direction);
  let normal = select(across, -across, dot(across, direction) > 0.0);
  let position = origin + direction * hit.distance;
  let clearance = ROUNDING * (largest(abs(position)) + hit.distance + (size + largest(abs(bitcast<vec3f>(records[hit.triangle].a.xyz)))) / scale);
  // The way back along the ray is known to be empty, which keeps a point in a corner on this side of both walls.
  return HitPoint(position + (normal - direction) * clearance, normal, clearance);
}
