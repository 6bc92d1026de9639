// The vertex stage of every pass that draws the scene. A missing normal or tangent arrives as zero.

struct Placement {
  @location(8) row0: vec4f,
  @location(9) row1: vec4f,
  @location(10) row2: vec4f,
}

struct Vertex {
  @location(0) position: vec3f,
  @location(1) uv0: vec2f,
  @location(2) uv1: vec2f,
  @location(3) color: vec4f,
  @location(4) normal: vec3f,
  @location(5) tangent: vec4f,
}

struct Fragment {
  @invariant @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) uvs: vec4f,
  @location(2) color: vec4f,
  @location(3) normal: vec3f,
  @location(4) tangent: vec4f,
}

fn place(placement: Placement, position: vec3f) -> vec4f {
  return vec4f(vec4f(position, 1) * mat3x4f(placement.row0, placement.row1, placement.row2), 1);
}

@vertex
fn meshVertex(vertex: Vertex, placement: Placement) -> Fragment {
  let position = frame.view * place(placement, vertex.position);
  // Only directions matter here; taking the scale out keeps the products below within f32.
  let scale = 1 / max(largest(abs(placement.row0.xyz) + abs(placement.row1.xyz) + abs(placement.row2.xyz)), 1e-30);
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
