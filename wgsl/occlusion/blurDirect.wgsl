// The blur with every tap read from its texture: no barrier, which suits software adapters.

fn fetchTap(line: Line, along: i32) -> BlurTap {
  return loadTap(line, along);
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let start = vec2i(id.xy) * (1 + 3 * AXIS) + frame.shadedStart;
  if (isShaded(start)) {
    blurRun(lineFrom(start));
  }
}
