// What a second layer tells of thickness. `guess` is the thickness scale that a surface's width gives.
//
// Real rooms have walls with no back face, and real things are thinner than the peeling distance, so the next surface
// is often another thing's. So the next surface only lowers the guess, and limits it: see `thicknessOf` in tap.wesl.

import package::occlusion::fitted::SHEET_THICKNESS;
import package::occlusion::frame::rayAt;
import package::occlusion::packing::decodeDirection;
import package::occlusion::pyramidEntry::{hiddenNormals, pyramidAt};
import package::occlusion::signals::isUnshaded;

// A back face behind a surface suggests a solid. A front face, or nothing, suggests a sheet, whose thickness scale nears
// SHEET_THICKNESS however wide it is.
fn visibleThicknessScale(cell: vec2f, guess: f32) -> f32 {
  let behind = decodeDirection(pyramidAt(hiddenNormals, cell).rgb);
  let isSolid = !isUnshaded(behind) & (dot(behind, rayAt(cell)) > 0.0);
  return select(guess * SHEET_THICKNESS / (guess + SHEET_THICKNESS), guess, isSolid);
}

// A solid lies in front of its back face, so that has no thickness.
fn hiddenThicknessScale(guess: f32, isBack: bool) -> f32 {
  return select(guess, 0.0, isBack);
}
