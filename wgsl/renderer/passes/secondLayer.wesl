// Depth peeling (Everitt 2001) with a minimum separation (Mara et al. 2016).

import package::gpu::maths::unitOr;
import package::renderer::frame::{frame, viewDistance};
import package::renderer::material::{applyAlphaMask, baseColorAt, faceNormalAt, masked, materialAt};
import package::renderer::mesh::Fragment;
import package::renderer::surface::{GBufferTexel, packSurface};

@group(2) @binding(0) var firstDepth: texture_2d<f32>;

// Keeps rounding from letting the first layer through again.
const roundingAllowance = 1.00001;

fn peel(fragment: Fragment) {
  let first = viewDistance(textureLoad(firstDepth, vec2i(fragment.clip.xy), 0).r);
  if (viewDistance(fragment.clip.z) <= first * (roundingAllowance + frame.layerGap.y) + frame.layerGap.x) {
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
