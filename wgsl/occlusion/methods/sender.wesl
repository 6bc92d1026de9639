// How much of the light that the camera sees on a surface is light that the receiver gets from it.

import package::occlusion::fitted::{FACING_GAIN, FACING_LEEWAY};
import package::occlusion::options::SECOND_LAYER;
import package::occlusion::packing::{OCTAHEDRON_STEPS, halfAsDirection};
import package::occlusion::tap::{Receiver, Tap, offsetOf};

// A surface that faces away sends nothing, but a small thing, such as a lamp, is taken to look alike from every side.
// `across` is about how far to the side the sample lies, in radii, and above 0.
fn sentShare(receiver: Receiver, tap: Tap, light: vec4f, across: f32, compactShare: f32) -> f32 {
  let offset = offsetOf(receiver, tap);
  let facing = -dot(halfAsDirection(light.a), offset) * (1.0 / (abs(offset.z) + across));
  return select(saturate(facing * (FACING_GAIN / OCTAHEDRON_STEPS) + FACING_LEEWAY), compactShare, tap.isCompact && !SECOND_LAYER);
}
