// Depth peeling (Everitt 2001) with a minimum separation (Mara et al. 2016).

@group(2) @binding(0) var firstDepth: texture_2d<f32>;

fn peel(fragment: Fragment) {
  let first = viewDistance(textureLoad(firstDepth, vec2i(fragment.clip.xy), 0).r);
  // The relative part keeps rounding from letting the first layer through again.
  if (viewDistance(fragment.clip.z) <= first * (1.00001 + frame.layerGap.y) + frame.layerGap.x) {
    discard;
  }
}

// On the authored side, so that a back face points away from the viewer.
fn authoredFaceNormal(fragment: Fragment, frontFacing: bool) -> vec3f {
  return faceNormalAt(fragment.position) * select(-1.0, 1.0, frontFacing);
}

@fragment
fn shape(fragment: Fragment, @builtin(front_facing) frontFacing: bool) -> @location(0) vec4f {
  peel(fragment);
  if (masked) {
    applyAlphaMask(baseColorAt(fragment.uvs, fragment.color).a);
  }
  return vec4f(unitOr(fragment.normal, authoredFaceNormal(fragment, frontFacing)), 0);
}

@fragment
fn shapeAndMaterial(fragment: Fragment, @builtin(front_facing) frontFacing: bool) -> GBufferTexel {
  peel(fragment);
  let baseColor = baseColorAt(fragment.uvs, fragment.color);
  applyAlphaMask(baseColor.a);
  var surface = materialAt(fragment, baseColor.rgb);
  surface.faceNormal = authoredFaceNormal(fragment, frontFacing);
  surface.smoothNormal = unitOr(fragment.normal, surface.faceNormal);
  surface.normal = surface.smoothNormal;
  return packSurface(surface);
}
