// The blur with every tap read from its texture: no barrier, which suits software adapters.

fn fetchTap(start: vec2i, along: i32) -> BlurTap {
  return loadTap(start + AXIS * along);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let start = runStart(id.xy);
  if (isShaded(start)) {
    blurRun(start);
  }
}
