// What passes through every draw of a mesh. A missing normal or tangent arrives as zero.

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
