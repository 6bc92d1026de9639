// One level of an à-trous filter that stops at edges, and at differences that noise does not explain
// (Schied et al. 2017). So its window shrinks by itself as rays gather.

import package::gpu::maths::{luminance, tiny};
import package::occlusion::frame::invertDepth;
import package::occlusion::similarity::planeAt;
import package::traced::cells::{isBeyondGrid, isShadedCell, pixelOf, rays, stride, surfaceOf};
import package::traced::correction::{Correction, correctionOf, correctionsOut, packCorrection};
import package::traced::similarity::normalWeight;

// At the finest level, a tap keeps a quarter of its weight at this many standard errors from the centre. Fewer would
// leave grain, as a rare bright ray looks like detail.
const TOLERANCE = 16.0;
// A tap's weight is gone where the cosine between the normals is this much below 1, or at 45° off the centre's plane.
const NORMAL_TOLERANCE = 0.2;
// Both are twice as wide for a cell with this many rays, and wider still for fewer. So a fold or a leaf that has just
// come into view borrows from its neighbours, and shows no streaks. More would leak light into it.
const FEW_RAYS = 10.0;

// Stratified rays converge as the power 3/4 of their number, and not 1/2.
fn varianceOf(correction: Correction) -> vec2f {
  let perRoot = inverseSqrt(max(correction.rays, vec2f(1.0)));
  return correction.spread * correction.spread * (perRoot * perRoot * perRoot);
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (isBeyondGrid(id.xy)) {
    return;
  }
  let centre = correctionOf(id.xy);
  let surface = surfaceOf(id.xy);
  var mean = centre;
  if (isShadedCell(surface)) {
    let plane = planeAt(pixelOf(id.xy), surface.z, surface.plane);
    let gapPerInverseDepth = plane.perInverseDepth / (rays.spacing * f32(stride.cells));
    let tolerance = TOLERANCE * TOLERANCE / f32(stride.cells);
    let widening = 1.0 + FEW_RAYS / (centre.rays.y + 1.0);
    let ownVariance = varianceOf(centre);
    let ownInverseDepth = invertDepth(surface.z);
    var sum = centre.value * centre.rays.xxxy;
    var squares = centre.spread * centre.spread * centre.rays;
    var total = centre.rays;
    var side = vec2f(1.0, 0.0);
    for (var i = 0; i < 8; i++) {
      let wanted = vec2f(id.xy) + side * f32(stride.cells);
      let onGrid = clamp(wanted, vec2f(0.0), rays.lastCell);
      let cell = vec2u(onGrid);
      let tap = correctionOf(cell);
      let beside = surfaceOf(cell);
      // Its height over the centre's plane, for each unit of its distance on screen.
      let slope = (invertDepth(beside.z) - ownInverseDepth) * gapPerInverseDepth + dot(side, plane.perCell);
      let alike = saturate(1.0 - abs(slope) / widening) * normalWeight(beside.normal, surface.normal, 1.0 - NORMAL_TOLERANCE * widening);
      let change = abs(tap.value - centre.value);
      let difference = vec2f(luminance(change.rgb), change.a);
      let explained = tolerance * (varianceOf(tap) + ownVariance) + tiny;
      let agreement = select(explained / (explained + difference * difference), vec2f(1.0), centre.rays == vec2f(0.0));
      let tent = select(0.0, select(0.25, 0.5, any(side == vec2f(0.0))), all(onGrid == wanted));
      let weight = tent * alike * agreement * agreement * tap.rays;
      sum += tap.value * weight.xxxy;
      squares += tap.spread * tap.spread * weight;
      total += weight;
      // An eighth of a turn on.
      side = clamp(vec2f(side.x - side.y, side.x + side.y), vec2f(-1.0), vec2f(1.0));
    }
    let scale = 1.0 / max(total, vec2f(tiny));
    mean = Correction(sum * scale.xxxy, sqrt(squares * scale), total);
  }
  textureStore(correctionsOut, id.xy, packCorrection(mean));
}
