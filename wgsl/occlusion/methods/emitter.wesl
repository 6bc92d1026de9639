// The light that a sampled point sends to the receiver.

import package::gpu::maths::tiny;
import package::occlusion::fitted::{COMPACT_GAIN, FACING_BIAS, FACING_GAIN};
import package::occlusion::frame::nearestTexel;
import package::occlusion::options::SECOND_LAYER;
import package::occlusion::packing::decodeDirection;
import package::occlusion::pyramidEntry::{hiddenLights, hiddenNormals, lights, normals, pyramidUvOf};
import package::occlusion::tap::Tap;

struct Emitter {
  radiance: vec3f,
  normal: vec3f,
  isCompact: bool, // small in every direction
}

fn readEmitter(layerLights: texture_2d<f32>, layerNormals: texture_2d<f32>, tap: Tap) -> Emitter {
  let uv = pyramidUvOf(tap.cell);
  let shape = textureSampleLevel(layerNormals, nearestTexel, uv, tap.level);
  return Emitter(textureSampleLevel(layerLights, nearestTexel, uv, tap.level).rgb, decodeDirection(shape.rgb), shape.a > 0.5);
}

fn emitterAt(tap: Tap) -> Emitter {
  if (tap.isHidden) {
    return readEmitter(hiddenLights, hiddenNormals, tap);
  }
  let visible = readEmitter(lights, normals, tap);
  // A receiver behind a solid's front sees its back, if the next surface is a back face.
  if (SECOND_LAYER && dot(visible.normal, tap.offset) > 0.0) {
    let behind = readEmitter(hiddenLights, hiddenNormals, tap);
    if (behind.normal.z > 0.0) {
      return behind;
    }
  }
  return visible;
}

// The share of its radiance that counts. A surface that faces away sends none, but a compact thing, such as a lamp,
// is taken to look alike from every side, unless a second layer shows its other side.
fn emittedShare(emitter: Emitter, tap: Tap) -> f32 {
  let cosine = -dot(emitter.normal, tap.offset) * inverseSqrt(dot(tap.offset, tap.offset) + tiny);
  return select(saturate(cosine * FACING_GAIN + FACING_BIAS), COMPACT_GAIN, emitter.isCompact && !SECOND_LAYER);
}
