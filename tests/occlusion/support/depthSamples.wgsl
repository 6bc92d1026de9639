// Follows convert.wgsl. It is apart because compatibility mode has no `sample_index`.

@fragment
fn depthSamples(@builtin(position) position: vec4f, @builtin(sample_index) sample: u32) -> @builtin(frag_depth) f32 {
  return textureLoad(source, vec2i(position.xy), 0)[sample];
}
