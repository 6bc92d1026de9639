// How much of the light that the camera sees on a surface is light that the receiver gets from it.

import package::occlusion::fitted::{FACING_GAIN, FACING_LEEWAY, THIN_SENDER, THIN_SHARE};
import package::occlusion::maths::TINY;
import package::occlusion::packing::{OCTAHEDRON_STEPS, halfAsDirection};
import package::occlusion::tap::{Receiver, Tap, offsetOf};

// A surface that faces away sends nothing, but a thin thing is taken to look alike from every side.
fn sentShare(receiver: Receiver, tap: Tap, light: vec4f) -> f32 {
  let offset = offsetOf(receiver, tap);
  let facing = -dot(halfAsDirection(light.a), offset) * inverseSqrt(dot(offset, offset) + TINY);
  return saturate(max(facing * (FACING_GAIN / OCTAHEDRON_STEPS) + FACING_LEEWAY, THIN_SHARE - tap.bulk * THIN_SENDER));
}
