// What a second layer tells of thickness. It wins over the inferred one.

import package::occlusion::fitted::{DEEPEST_SOLID, SHEET_THICKNESS};
import package::occlusion::frame::frame;
import package::occlusion::packing::halfAsDirection;
import package::occlusion::tap::{Receiver, Tap, lightOf, rayOf};

// In radii.
struct Thicknesses {
  visible: f32,
  hidden: f32,
  isSolid: bool, // whether the hidden surface is the visible one's back
}

// `guess` is the thickness of a surface whose bulk is 1.
fn thicknessesAt(receiver: Receiver, tap: Tap, behind: Tap, guess: f32) -> Thicknesses {
  // A back face closes a solid. Normals rebuilt from depth cannot tell one, so the full guess stays then.
  let isSolid = dot(halfAsDirection(lightOf(tap, true).a), rayOf(receiver, tap)) > 0.0;
  let sheet = guess * mix(1.0, SHEET_THICKNESS, frame.hasLayerNormals);
  let visible = min(behind.depth - tap.depth, select(sheet * min(tap.bulk, 1.0), DEEPEST_SOLID, isSolid));
  return Thicknesses(visible, select(sheet * min(behind.bulk, 1.0), 0.0, isSolid), isSolid);
}
