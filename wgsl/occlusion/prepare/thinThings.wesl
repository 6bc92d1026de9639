// Finds a wire or a groove that runs between the cells of a reduced resolution, for shadedPoint.wesl.
//
// A pixel is on something thin if planar depth bends at both its neighbours. Beside a plain edge it bends at one only,
// and on a plane at none. Vectors of four are to the right, left, bottom and top.

import package::occlusion::fitted::THIN_RELIEF;
import package::occlusion::frame::{cellHeightAt, depthErrorAt};
import package::occlusion::options::STRIDE;
import package::occlusion::prepare::surface::{Surface, changesAround, nearBendsOf};

struct Thinnest {
  pixels: vec2f, // from the cell's own
  relief: f32, // in planar depth
}

// Also tries the pixels this far along the cell's row and column, which have these reliefs.
fn thinner(soFar: Thinnest, pixels: f32, reliefs: vec2f) -> Thinnest {
  let relief = max(reliefs.x, reliefs.y);
  let shift = select(vec2f(pixels, 0.0), vec2f(0.0, pixels), reliefs.y > reliefs.x);
  return Thinnest(select(soFar.pixels, shift, relief > soFar.relief), max(relief, soFar.relief));
}

// In planar depth. A bend holds the rounding of four depths.
fn leastRelief(surface: Surface) -> f32 {
  return (THIN_RELIEF * cellHeightAt(surface.z) / STRIDE + 4.0 * depthErrorAt(surface.z)) / abs(surface.zPerPlanar);
}

// From the cell's own pixel to the thinnest that it looks after: the next in its row and column, and at quarter
// resolution also the one before and the one after that. If its own is not shaded, anything that stands out will do.
fn shiftToThinnest(surface: Surface, isShaded: bool) -> vec2f {
  let third = changesAround(surface, 3.0);
  let ownBend = abs(surface.near.xz + surface.near.yw);
  let nearBends = nearBendsOf(surface);
  let farBends = abs(surface.near + third - 2.0 * surface.far);
  let own = min(nearBends.xz, nearBends.yw);
  var thinnest = Thinnest(vec2f(0.0), max(select(0.0, leastRelief(surface), isShaded), max(own.x, own.y)));
  thinnest = thinner(thinnest, 1.0, min(ownBend, farBends.xz));
  if (STRIDE > 2.0) {
    let thirdBends = abs(surface.far + changesAround(surface, 4.0) - 2.0 * third);
    thinnest = thinner(thinnest, -1.0, min(ownBend, farBends.yw));
    thinnest = thinner(thinnest, 2.0, min(nearBends.xz, thirdBends.xz));
  }
  return thinnest.pixels;
}
