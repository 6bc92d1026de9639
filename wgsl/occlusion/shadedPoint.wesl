// The point that a cell shades: the surface in its own pixel.

import package::occlusion::frame::{SKY, invertDepth};
import package::occlusion::inputs::{inverseDepthOf, planarDepthAt, uvOfPixel};
import package::occlusion::options::STRIDE;
import package::occlusion::packing::decodeDirection;
import package::occlusion::pyramidEntry::{depths, pyramidAt};
import package::occlusion::signals::{isUnshaded, signalUv, surfaceTexel};

struct ShadedPoint {
  cell: vec2f, // with a fraction for a pixel between cells
  z: f32,
  normal: vec3f, // nearly of unit length, or zero where nothing is to be shaded
}

fn shadedPointOf(cell: vec2f) -> ShadedPoint {
  let normal = decodeDirection(surfaceTexel(signalUv(cell)).gba);
  if (STRIDE > 1.0) {
    // The pyramid may hold another pixel of the block: see prepare/thinCasters.wesl.
    let z = invertDepth(inverseDepthOf(cell, planarDepthAt(uvOfPixel(cell * STRIDE))));
    return ShadedPoint(cell, select(z, SKY, isUnshaded(normal)), normal);
  }
  return ShadedPoint(cell, pyramidAt(depths, cell).r, normal);
}
