// Depth as the sun sees it. Only masked materials need a fragment stage.

import package::renderer::frame::frame;
import package::renderer::material::{applyAlphaMask, baseColorAt};
import package::renderer::mesh::{place, Placement, Vertex};

struct MaskedFragment {
  @builtin(position) clip: vec4f,
  @location(0) uvs: vec4f,
  @location(1) color: vec4f,
}

@vertex
fn solidVertex(@location(0) position: vec3f, placement: Placement) -> @builtin(position) vec4f {
  return frame.worldToShadowClip * place(placement, position);
}

@vertex
fn maskedVertex(vertex: Vertex, placement: Placement) -> MaskedFragment {
  let clip = frame.worldToShadowClip * place(placement, vertex.position);
  return MaskedFragment(clip, vec4f(vertex.uv0, vertex.uv1), vertex.color);
}

@fragment
fn cutOut(fragment: MaskedFragment) {
  applyAlphaMask(baseColorAt(fragment.uvs, fragment.color).a);
}
