// Writes each visible surface to the G-buffer.

import package::renderer::material::{applyAlphaMask, baseColorAt, visibleSurface};
import package::renderer::mesh::Fragment;
import package::renderer::surface::{GBufferTexel, packSurface};

@fragment
fn main(fragment: Fragment, @builtin(front_facing) frontFacing: bool) -> GBufferTexel {
  let baseColor = baseColorAt(fragment.uvs, fragment.color);
  applyAlphaMask(baseColor.a);
  return packSurface(visibleSurface(fragment, baseColor.rgb, frontFacing));
}
