// Finds out whether the inputs differ from the last frame's, so that a settled picture need not be drawn again.

import package::occlusion::inputs::{depthInput, inputAt, maskAt, maskInput, uvOfPixel};
import package::occlusion::options::{AMBIENT_BOUNCE, BLEED, HAS_MASK};
import package::traced::cells::{isBeyondGrid, pixelOf, rays};
import package::traced::conditions::{HAS_CHANGED, HAS_UNTRACED};

@group(0) @binding(9) var radianceInput: texture_2d<f32>;
@group(0) @binding(11) var ambientInput: texture_2d<f32>;
@group(0) @binding(72) var<storage, read_write> conditions: array<atomic<u32>>;
// A hash for each cell.
@group(0) @binding(75) var<storage, read_write> signatures: array<u32>;

fn withColor(signature: u32, input: texture_2d<f32>, uv: vec2f) -> u32 {
  const PRIMES = vec4u(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du, 0x27d4eb2fu);
  let bits = vec4u(bitcast<vec3u>(inputAt(input, uv).rgb), signature);
  // Half floats and bytes leave the low bits empty, and a product carries only upwards.
  return dot(bits ^ (bits >> vec4u(16u)), PRIMES);
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (isBeyondGrid(id.xy)) {
    return;
  }
  let uv = uvOfPixel(pixelOf(id.xy));
  var signature = bitcast<u32>(inputAt(depthInput, uv).r);
  if (AMBIENT_BOUNCE) {
    signature = withColor(signature, ambientInput, uv);
  }
  if (HAS_MASK) {
    signature = withColor(signature, maskInput, uv);
    if (!maskAt(uv).isTraced) {
      atomicStore(&conditions[HAS_UNTRACED], 1u);
      // The light of all other surfaces is the scene's to tell.
      signature = select(signature, withColor(signature, radianceInput, uv), BLEED);
    }
  }
  let index = id.y * (u32(rays.lastCell.x) + 1u) + id.x;
  if (signatures[index] != signature) {
    signatures[index] = signature;
    atomicStore(&conditions[HAS_CHANGED], 1u);
  }
}
