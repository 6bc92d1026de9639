// Motion of instances that moved or deformed, drawn where they won the depth test.

import package::renderer::frame::frame;
import package::renderer::mesh::{place, Placement};
import package::renderer::motion::motionSince;

struct PreviousVertex {
  @location(6) position: vec3f,
  @location(11) row0: vec4f,
  @location(12) row1: vec4f,
  @location(13) row2: vec4f,
}

struct MovingFragment {
  @invariant @builtin(position) clip: vec4f,
  @location(0) previousClip: vec4f,
}

@vertex
fn movingVertex(@location(0) position: vec3f, placement: Placement, previous: PreviousVertex) -> MovingFragment {
  // The same steps as in meshVertex.wesl, for exactly the same depth.
  let now = frame.view * place(placement, position);
  let then = place(Placement(previous.row0, previous.row1, previous.row2), previous.position);
  return MovingFragment(frame.projection * now, frame.worldToPreviousClip * then);
}

@fragment
fn main(fragment: MovingFragment) -> @location(0) vec2f {
  return motionSince(fragment.previousClip, fragment.clip.xy);
}
