// The weight of a tap in the blur: a window over its offset, times how alike its surface is to the centre's.

import package::gpu::maths::dotPlus;
import package::occlusion::blur::taps::{BlurTap, OUTSIDE, alongAxis};
import package::occlusion::fitted::{BLUR_FREE_SLOPE, BLUR_PER_RADIUS, BOUNCE_LIKENESS, BOUNCE_WIDENING, TOLERANCE_CELLS};
import package::occlusion::frame::{cellHeightAt, facingOf, frame, invertDepth, radiusAt, rayAt};
import package::occlusion::options::{BLUR_TAPS, FAR_BOUNCE, ROTATION_TILE};
import package::occlusion::signals::isUnshaded;
import package::occlusion::similarity::planeAt;

override BLUR_BILATERAL = true;
override BLUR_BOX = false;

// What the weights need of the cell being filtered.
struct Centre {
  normal: vec3f,
  gapPerInverseDepth: f32, // see `Plane`; these three are in tolerances
  gapPerTap: f32,
  gapAtZero: f32,
  narrowing: f32, // what the window loses for each square tap of offset
  bounceNarrowing: f32,
}

// The window is a parabola that ends one tap beyond the reach. Occlusion varies over a share of the radius, so the
// window is narrower where the radius is small on screen. With the rotation tile, `tileWindow` takes the reach's part.
fn narrowingFor(reach: f32, cellRadii: f32) -> f32 {
  let byReach = select(1.0 / (reach + 1.0), 0.0, ROTATION_TILE);
  let byRadius = frame.blurStep / BLUR_PER_RADIUS * cellRadii;
  return byReach * byReach + byRadius * byRadius;
}

// The square of how much longer a step along the blurred axis is on the surface than on screen. Contact shade on a
// floor seen at a low angle is only a few cells high, and a window that is not as narrow cuts it into a sawtooth.
fn foreshortening(cell: vec2f, normal: vec3f) -> f32 {
  let slopes = normal.xy / facingOf(normal, rayAt(cell));
  // A slanting rim is steep along both axes, and would be left with no blur at all.
  let steeper = alongAxis(slopes * slopes - slopes.yx * slopes.yx);
  return max(steeper + (1.0 - BLUR_FREE_SLOPE * BLUR_FREE_SLOPE), 1.0);
}

fn centreAt(cell: vec2f, tap: BlurTap) -> Centre {
  let z = invertDepth(tap.inverseDepth);
  let cellRadii = cellHeightAt(z) / radiusAt(z);
  let plane = planeAt(cell, z, tap.signal.normal);
  let gapPerInverseDepth = plane.perInverseDepth / TOLERANCE_CELLS;
  let bounceRadii = select(1.0, frame.bleedRadius, FAR_BOUNCE);
  return Centre(
    tap.signal.normal,
    gapPerInverseDepth,
    alongAxis(plane.perCell) * frame.blurStep / TOLERANCE_CELLS,
    -tap.inverseDepth * gapPerInverseDepth,
    // With far bounce, visibility holds both reaches.
    narrowingFor(frame.blurReach, cellRadii * inverseSqrt(bounceRadii)) * foreshortening(cell, tap.signal.normal),
    narrowingFor(frame.bounceReach, cellRadii / (bounceRadii * BOUNCE_WIDENING)),
  );
}

// This trapezoid weighs the four columns of the 4×4 rotation tile equally, so that its pattern cancels. It needs two
// taps to each side.
fn tileWindow(offset: f32) -> f32 {
  return saturate((f32(BLUR_TAPS) + 1.0 - abs(offset)) / clamp(2.0 * f32(BLUR_TAPS) - 2.0, 2.0, 4.0));
}

// The parabola of the bilateral blur. `offset` is in taps.
fn bilateralWindow(narrowing: f32, offset: f32) -> f32 {
  return saturate(1.0 - narrowing * (offset * offset)) * select(1.0, tileWindow(offset), ROTATION_TILE);
}

// The Gaussian, or the box. Its cut at two standard deviations leaves out under 5% of it.
fn plainWindow(offset: f32) -> f32 {
  const SIGMAS_IN_REACH = 2.0;
  let sigmas = SIGMAS_IN_REACH * offset / (frame.blurReach + 1.0);
  return select(exp(-0.5 * sigmas * sigmas), 1.0, BLUR_BOX) * step(abs(offset), frame.blurReach);
}

// For visibility and for bounce, which is noisier and so is blurred more freely. In a vector, a software adapter would
// work out both even without bounce.
struct Weights {
  visibility: f32,
  bounce: f32,
}

// Of the centre's own tap.
fn ownWeights() -> Weights {
  let weight = select(1.0, bilateralWindow(0.0, 0.0), BLUR_BILATERAL);
  return Weights(weight, weight);
}

fn weightsOf(centre: Centre, tap: BlurTap, offset: f32) -> Weights {
  if (BLUR_BILATERAL) {
    let gap = abs(tap.inverseDepth * centre.gapPerInverseDepth + (offset * centre.gapPerTap + centre.gapAtZero));
    let likeness = dotPlus(centre.normal, tap.signal.normal, -gap);
    return Weights(
      bilateralWindow(centre.narrowing, offset) * saturate(likeness),
      bilateralWindow(centre.bounceNarrowing, offset) * saturate(BOUNCE_LIKENESS * likeness),
    );
  }
  let weight = select(plainWindow(offset), 0.0, isUnshaded(tap.signal.normal) | (tap.inverseDepth == OUTSIDE));
  return Weights(weight, weight);
}
