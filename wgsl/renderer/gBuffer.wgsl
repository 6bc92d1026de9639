@fragment
fn main(fragment: Fragment, @builtin(front_facing) frontFacing: bool) -> GBufferTexel {
  let baseColor = baseColorAt(fragment.uvs, fragment.color);
  applyAlphaMask(baseColor.a);
  return packSurface(visibleSurface(fragment, baseColor.rgb, frontFacing));
}
