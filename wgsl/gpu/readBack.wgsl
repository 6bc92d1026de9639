// Copies any sampled texture, depth included, to rows of f32 texels.

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var<storage, read_write> texels: array<vec4f>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(source);
  if (all(id.xy < size)) {
    texels[id.y * size.x + id.x] = textureLoad(source, id.xy, 0);
  }
}
