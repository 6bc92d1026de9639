// Copies any sampled texture, depth included, to rows of f32 texels.

struct Rows {
  firstRow: u32,
  rowCount: u32,
}

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var<storage, read_write> texels: array<vec4f>;
@group(0) @binding(2) var<uniform> rows: Rows;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = vec2u(textureDimensions(source).x, rows.rowCount);
  if (all(id.xy < size)) {
    texels[id.y * size.x + id.x] = textureLoad(source, vec2u(id.x, rows.firstRow + id.y), 0);
  }
}
