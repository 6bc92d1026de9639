// One level of an à-trous filter that stops at edges, and at differences that noise does not explain
// (Schied et al. 2017). So its window shrinks by itself as rays gather.

import package::gpu::maths::{luminance, tiny};
import package::occlusion::frame::invertDepth;
import package::occlusion::similarity::planeAt;
import package::traced::cells::{isBeyondGrid, isShadedCell, pixelOf, rays, stride, surfaceOf};
import package::traced::correction::{Correction, correctionOf, correctionsOut, packCorrection};
import package::traced::similarity::normalWeight;

// A tap's weight is gone where it lies off the centre's plane by this share of its distance.
const MOST_SLOPE = 1.0;
// It halves at about this many standard errors of difference, in bounce and in visibility.
const TOLERANCE = vec2f(6.0, 6.0);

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
    let perPixel = 1.0 / (MOST_SLOPE * rays.spacing * f32(stride.cells));
    var sum = centre.value * centre.weight;
    var variance = centre.noise * centre.noise * centre.weight * centre.weight;
    var total = vec2f(centre.weight);
    var window = 1.0;
    for (var i = 0; i < 8; i++) {
      let side = vec2i((i + i / 4) % 3, (i + i / 4) / 3) - 1;
      let cell = vec2u(vec2i(id.xy) + side * i32(stride.cells));
      if (isBeyondGrid(cell)) {
        continue;
      }
      let tap = correctionOf(cell);
      let beside = surfaceOf(cell);
      let gap = (invertDepth(beside.z) - invertDepth(surface.z)) * plane.perInverseDepth * perPixel + dot(vec2f(side), plane.perCell) / MOST_SLOPE;
      let tent = select(0.25, 0.5, any(side == vec2i(0)));
      let alike = tent * saturate(1.0 - abs(gap)) * normalWeight(beside.normal, surface.normal);
      let change = abs(tap.value - centre.value);
      let difference = vec2f(luminance(change.rgb), change.a);
      let explained = TOLERANCE * TOLERANCE * (tap.noise * tap.noise + centre.noise * centre.noise) + tiny;
      let agreement = explained / (explained + difference * difference);
      let weight = alike * tap.weight * select(agreement * agreement, vec2f(1.0), centre.weight == 0.0);
      sum += tap.value * weight.xxxy;
      variance += tap.noise * tap.noise * weight * weight;
      total += weight;
      window += alike;
    }
    let scale = 1.0 / max(total, vec2f(tiny));
    mean = Correction(sum * scale.xxxy, sqrt(variance) * scale, total.y / window);
  }
  textureStore(correctionsOut, id.xy, packCorrection(mean));
}
