// The blur with every tap read from its texture: no barrier, which suits software adapters.

import package::occlusion::blur::line::{Line, onAxis};
import package::occlusion::blur::pair::blurPair;
import package::occlusion::frame::frame;

const THREAD_CELLS = 2;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  blurPair(Line(vec2f(id.xy) * onAxis(THREAD_CELLS, 1.0) + frame.firstShaded, 0u));
}
