// The vertex stage of the passes that shade the scene's meshes.

import package::gpu::maths::{largest, tiny, unitOr};
import package::renderer::frame::frame;
import package::renderer::mesh::{Fragment, place, Placement, Vertex};

@vertex
fn main(vertex: Vertex, placement: Placement) -> Fragment {
  let position = frame.view * place(placement, vertex.position);
  // Only directions matter here; taking the scale out keeps the products below within f32.
  let scale = 1 / max(largest(abs(placement.row0.xyz) + abs(placement.row1.xyz) + abs(placement.row2.xyz)), tiny);
  let x = placement.row0.xyz * scale;
  let y = placement.row1.xyz * scale;
  let z = placement.row2.xyz * scale;
  let cofactors = mat3x3f(cross(y, z), cross(z, x), cross(x, y));
  let handedness = select(1.0, -1.0, dot(x, cofactors[0]) < 0);
  let normal = frame.view * vec4f(vertex.normal * cofactors * handedness, 0);
  let tangent = frame.view * vec4f(vertex.tangent.xyz * mat3x3f(x, y, z), 0);
  return Fragment(
    frame.projection * position,
    position.xyz,
    vec4f(vertex.uv0, vertex.uv1),
    vertex.color,
    unitOr(normal.xyz, vec3f(0)),
    vec4f(unitOr(tangent.xyz, vec3f(0)), vertex.tangent.w * handedness),
  );
}
