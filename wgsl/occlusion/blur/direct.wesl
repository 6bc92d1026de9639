// The blur with every tap read from its texture: no barrier, which suits software adapters.

import package::occlusion::blur::line::{Address, VERTICAL, cellOnLine};
import package::occlusion::blur::pair::blurPair;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let pair = select(id.x, id.y, VERTICAL);
  let line = select(id.y, id.x, VERTICAL);
  blurPair(Address(cellOnLine(2u * pair, line, id.z), 0u));
}
