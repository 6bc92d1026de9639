// Marks surfaces that are not in the traced scene, where they won the depth test.

import package::renderer::frame::frame;
import package::renderer::mesh::{place, Placement};

@vertex
fn maskVertex(@location(0) position: vec3f, placement: Placement) -> @invariant @builtin(position) vec4f {
  // The same steps as in meshVertex.wesl, for exactly the same depth.
  let inView = frame.view * place(placement, position);
  return frame.projection * inView;
}

@fragment
fn main() -> @location(0) vec4f {
  return vec4f(0, 0, 1, 0);
}
